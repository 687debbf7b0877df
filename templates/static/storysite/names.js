// Keeps the names of the lines, and of the chapter, at the left edge while a chart scrolls.

function startNames({ figure, viewport, strip, buttons, tint, on }, view, follow) {
  const { svg, linesAt } = strip;
  const edge = figure.querySelector(".edge-names");
  const LEADING = 13;
  const HALF_LABEL = 9;
  const FADE = 24; // pixels of scrolling over which these take over from the chart's own names

  const labels = new Map([...buttons.keys()].map((name) => {
    const label = element("span", { dir: "auto" });
    label.dataset.name = name;
    tint(label, name);
    return [name, label];
  }));
  const chapters = [...svg.querySelectorAll(".storyline-axis text[font-weight]")];
  const chapter = document.createElement("b");
  edge.append(...labels.values(), chapter);

  // As the chart sets and shortens them, so that the leads stand out here too. Not until they are shown.
  let isWritten = false;
  function write() {
    if (isWritten) return;
    isWritten = true;
    const texts = new Map([...svg.querySelectorAll("text[data-character]")].map((text) => [text.dataset.character, text]));
    // All are read before any is written, or the browser would work out the page's styles again for each.
    const fonts = [...texts.values()]
      .map((text) => getComputedStyle(text))
      .map(({ fontFamily, fontWeight }) => ({ fontFamily, fontWeight }));
    [...texts].forEach(([name, text], at) => {
      Object.assign(labels.get(name).style, fonts[at]);
      labels.get(name).textContent = text.firstChild.textContent;
    });
  }

  // Names for the lines that pass x, from the top, each with a `y` in pixels where it overlaps no other.
  function namesAt(x, scale) {
    const lines = linesAt(x).filter(({ isItem }) => !isItem).map(({ name, y }) => ({ name, y: y * scale }));
    const isCrowded = scale < 0.7;
    return spread((isCrowded ? thin(lines) : lines).sort((a, b) => a.y - b.y));
  }

  // Followed and prominent characters have first claim.
  function thin(lines) {
    const kept = [];
    for (const line of lines.sort((a, b) => follow.isLit(b.name) - follow.isLit(a.name))) {
      if (kept.every(({ y }) => Math.abs(y - line.y) >= 0.6 * LEADING)) kept.push(line);
    }
    return kept;
  }

  // Names that would touch join in a stack, centred on their lines.
  function spread(lines) {
    const top = (stack) => stack.reduce((sum, { y }, i) => sum + y - i * LEADING, 0) / stack.length;
    const stacks = [];
    for (const line of lines) {
      let stack = [line];
      while (stacks.length && top(stacks.at(-1)) + stacks.at(-1).length * LEADING > top(stack)) {
        stack = [...stacks.pop(), ...stack];
      }
      stacks.push(stack);
    }
    return stacks.flatMap((stack) => stack.map(({ name }, i) => ({ name, y: top(stack) + i * LEADING })));
  }

  // At the height of the axis, or at the top when that has scrolled away.
  function showChapter(x, top) {
    const current = chapters.findLast((title) => title.x.baseVal[0].value < x);
    chapter.textContent = current?.lastChild.textContent ?? "";
    const { y, height } = current?.getBoundingClientRect() ?? { y: 0, height: 0 };
    chapter.style.translate = `0 ${Math.max(0, y + height / 2 - top - HALF_LABEL)}px`;
  }

  function update() {
    if (view.isFitted()) return void (edge.hidden = true);
    const chart = svg.getBoundingClientRect();
    const passed = viewport.getBoundingClientRect().left - chart.left;
    edge.hidden = passed < 1;
    if (edge.hidden) return;
    write();
    const { top, right } = edge.getBoundingClientRect();
    const x = (right - chart.left) / view.scale().x;
    const heights = new Map(namesAt(x, view.scale().x).map(({ name, y }) => [name, chart.top - top + y - HALF_LABEL]));
    showChapter(x, top);
    edge.style.height = `${viewport.clientHeight}px`;
    edge.style.opacity = Math.min(passed / FADE, 1);
    for (const [name, label] of labels) {
      // An absent name keeps its room, so that the strip's width is steady.
      label.style.visibility = heights.has(name) ? "" : "hidden";
      label.style.translate = `0 ${heights.get(name) ?? 0}px`;
      label.classList.toggle("is-faded", follow.isFollowing() && !follow.isLit(name));
    }
  }

  on("view", update);
  on("follow", update);
  update();

  // The names let the pointer through, so that the chart can be scrolled by them; this finds the one under it.
  function nameAt({ clientY }) {
    const away = (label) => Math.abs(label.getBoundingClientRect().top + HALF_LABEL - clientY);
    const near = [...labels.values()].filter((label) => !label.style.visibility && away(label) < HALF_LABEL);
    return near.sort((a, b) => away(a) - away(b))[0]?.dataset.name ?? null;
  }

  const covers = ({ clientX }) => !edge.hidden && edge.style.opacity === "1" && clientX < edge.getBoundingClientRect().right;
  return { covers, nameAt };
}
