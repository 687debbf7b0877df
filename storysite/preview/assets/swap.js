// Puts a new version of a story's page in place of the old, in one frame and for half the work of a reload.
// The built-in theme's chart is stopped and started again at the same view. Any other script gets a reload.
// "storysite:beforeswap" and "storysite:afterswap" on the document come just before and after, in that frame.

// Not the file of the whole story, which changes with the page and is loaded by `prepare`.
const CODE = 'script:not([src^="../"][src*="/views/"])';

// Returns the new version, or nothing if the page needs a reload. `text` is the new page, if it is at hand.
async function swap(text) {
  // The whole view keeps its address, so it can be on its way while the page is read.
  const ahead = showsWhole() && window.storysite.prepare(document);
  if (!text) {
    const response = await fetch(location.pathname);
    if (!response.ok) return null;
    text = await response.text();
  }
  const next = new DOMParser().parseFromString(text, "text/html");
  const [ours, ...scripts] = next.querySelectorAll(CODE);
  const isPlain = scripts.every((script) => script.matches('head [defer][src*="../static/storysite.js"]'));
  if (!isPlain || lasting(next) !== lasting(document) || document.fullscreenElement) return null;

  const prepared = await ((next.querySelector(".chart[data-whole]") && ahead) || window.storysite?.prepare(next));
  const { scrollX: left, scrollY: top } = window;
  postponeList(next);
  document.dispatchEvent(new Event("storysite:beforeswap"));
  const view = window.storysite?.stop();
  document.title = next.title;
  document.body.replaceWith(next.body);
  window.storysite?.start(view, prepared);
  scrollTo({ left, top, behavior: "instant" });
  document.dispatchEvent(new Event("storysite:afterswap"));
  return ours.dataset.version;
}

// Laying out a long list of meetings takes longer than the chart does. Out of sight, it waits for the glide.
function postponeList(next) {
  const [old, list] = [document, next].map((page) => page.getElementById("meetings"));
  const { top, height } = old?.getBoundingClientRect() ?? {};
  if (!list || !(top > innerHeight)) return;
  Object.assign(list.style, { contentVisibility: "hidden", containIntrinsicHeight: `${height}px` });
  setTimeout(() => list.removeAttribute("style"), GLIDE.duration);
}

// What a swap leaves as it is, and so must be the same in both versions.
function lasting(page) {
  const elements = [page.documentElement.cloneNode(), ...page.querySelectorAll(`${CODE}, link, head style`)];
  return elements.map((each) => each.outerHTML.replace(/ data-version="\w*"/, "")).join("");
}
