// FILE:LINE for a problem, a meeting's card and a followed character. Each opens the author's editor there.

const LINK_STYLE = "align-self: center; margin-inline-end: 0.6em; font: 0.75rem ui-monospace, Menlo, Consolas, monospace";

// `file.link` is an address with places for the line and column, or empty if there is no editor to open.
function sourceLink(file, line, column, text = `${file.path}:${line}`) {
  const link = element(file.link ? "a" : "span", "sp-source", text);
  if (file.link) {
    link.href = file.link.replaceAll("{line}", line).replaceAll("{column}", column);
    link.title = "Open in your editor";
    if (/^https?:/.test(file.link)) link.target = "storysite-editor";
  }
  return link;
}

// Adds the links to what the theme shows. `latest` gives the server's last word. Returns a way to renew them.
function startLinks(latest) {
  const holders = {}; // by kind: the element on show, and what it is about

  function renew() {
    const { story, outline } = latest() ?? {};
    for (const [kind, [holder, key]] of Object.entries(holders)) {
      const old = holder.querySelector(".sp-source");
      const position = story && outline && Object.hasOwn(outline[kind], key) && outline[kind][key];
      const link = position && sourceLink(story, position[0], position[1]);
      if (link) link.style.cssText = LINK_STYLE;
      if (old && link && old.isEqualNode(link)) continue; // it may have the focus, or be under a click
      old?.remove();
      if (link) holder[kind === "meetings" ? "append" : "prepend"](link); // a profile's end may be cut off
    }
  }

  function attach(kind, holder, key) {
    if (holder && key !== null) holders[kind] = [holder, key];
    else delete holders[kind];
    renew();
  }

  document.addEventListener("storysite:card", ({ detail }) =>
    attach("meetings", detail.card.querySelector(".ways") ?? detail.card, detail.meeting),
  );
  document.addEventListener("storysite:follow", ({ detail }) => attach("characters", detail.profile, detail.name));
  return renew;
}
