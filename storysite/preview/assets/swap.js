// Puts a new version of a story's page in place of the old, in one frame and for half the work of a reload.
// To the built-in theme's scripts it looks like a reload. Any other script gets a real one.

const LASTING = "script, link, head style"; // what a swap leaves as it is
const listeners = [];
let themeCode;

// Listeners on whatever outlives the body would keep acting on it, and keep it in memory.
function noteListeners() {
  const add = EventTarget.prototype.addEventListener;
  EventTarget.prototype.addEventListener = function (...listener) {
    const target = this ?? window;
    if (target === window || target === document || target instanceof MediaQueryList) listeners.push([target, listener]);
    add.apply(target, listener);
  };
}

// Returns the new version, or nothing if the page needs a reload.
async function swap() {
  const next = new DOMParser().parseFromString(await fetchText(location.pathname), "text/html");
  const [ours, ...scripts] = next.scripts;
  const isPlain = scripts.every((script) => script.matches('head [defer][src^="../"]'));
  if (!isPlain || frame(next) !== frame(document) || document.fullscreenElement) return null;
  themeCode ??= new Function((await Promise.all(scripts.map(({ src }) => fetchText(src)))).join(";\n"));

  const { scrollX: left, scrollY: top } = window;
  dispatchEvent(new Event("pagehide"));
  for (const [target, listener] of listeners.splice(0)) target.removeEventListener(...listener);
  const [navigation] = performance.getEntriesByType("navigation");
  Object.defineProperty(navigation, "type", { value: "reload" });
  document.title = next.title;
  document.body.replaceWith(next.body);
  themeCode();
  scrollTo({ left, top, behavior: "instant" });
  return ours.dataset.version;
}

function frame(page) {
  const elements = [page.documentElement.cloneNode(), ...page.querySelectorAll(LASTING)];
  return elements.map((each) => each.outerHTML.replace(/ data-version="\w*"/, "")).join("");
}

async function fetchText(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(response.statusText);
  return response.text();
}
