// Keeps text at reading size in a drawing that is shrunk or stretched to fit a frame. Where it has to be
// enlarged not all has room: chapters and leads come first, then other names, and titles last.

// `scale` has the drawing's pixels to a unit along x and y; with null, the text is as it was drawn.
function fitLabels({ leads, meetings }, drawing, scale) {
  const READING = 11; // pixels
  const CRAMPED = 1.35; // text that is enlarged more than this would lie across the lines, so only names stay
  const SHARE = 0.08; // of a cramped drawing, that the names of others than leads may cover
  const { svg } = drawing;
  if (!scale && !svg.classList.contains("is-fitted")) return;
  svg.classList.toggle("is-fitted", Boolean(scale));
  const even = scale && Math.min(scale.x, scale.y);
  if (scale) svg.style.setProperty("--unstretch", `${even / scale.x} ${even / scale.y}`);
  const labels = drawing.labels();
  for (const { text } of labels) {
    text.removeAttribute("transform");
    text.classList.remove("is-omitted");
  }
  if (!scale) return svg.classList.remove("is-crowded");

  const [width, height] = [drawing.width * scale.x, drawing.height * scale.y];
  const zoomOf = ({ size }) => Math.max(even, READING / size);
  const isCrowded = labels.some((label) => zoomOf(label) > 1.02 * even);
  svg.classList.toggle("is-crowded", isCrowded);
  if (!isCrowded && scale.x === scale.y) return;

  const taken = [];
  const overlap = (a, b) => a.left < b.right + 2 && b.left < a.right + 2 && a.top < b.bottom && b.top < a.bottom;
  const covered = () => taken.reduce((sum, box) => sum + (box.right - box.left) * (box.bottom - box.top), 0);

  // Puts a label's anchor on a point of the drawing, or as near as the edges allow, if that place is free.
  function put(label, { x, y } = label, anchor = label.anchor) {
    const zoom = zoomOf(label);
    const [wide, high] = [label.width * zoom, label.height * zoom];
    const left = clamp(x * scale.x - anchor * wide, 1, width - wide - 1);
    const top = clamp(y * scale.y - high / 2, 0, height - high);
    const box = { left, top, right: left + wide, bottom: top + high };
    if (isCrowded && taken.some((other) => overlap(box, other))) return false;
    taken.push(box);
    const to = `${(left + label.anchor * wide) / scale.x} ${(top + high / 2) / scale.y}`;
    label.text.setAttribute("transform", `translate(${to}) scale(${zoom / scale.x} ${zoom / scale.y}) translate(${-label.x} ${-label.y})`);
    waiting.delete(label);
    return true;
  }

  const waiting = new Set(labels);
  const matching = (selector) => [...waiting].filter(({ text }) => text.matches(selector));
  const isCramped = (label) => zoomOf(label) > CRAMPED * even;
  const hasRoom = (label) => !isCramped(label) || covered() < SHARE * width * height;
  const names = new Map();
  for (const label of matching("[data-character], [data-item]")) {
    const name = followedBy(label.text);
    names.set(name, [...(names.get(name) ?? []), label]);
  }

  // A chapter that has no room beside the one before may stand a row lower.
  for (const label of matching(".storyline-axis text[font-weight]")) {
    put(label) || put(label, { x: label.x, y: label.y + (label.height * zoomOf(label) + 0.1) / scale.y });
  }
  for (const name of leads) {
    const own = names.get(name) ?? [];
    if (!own.length || own.some((label) => put(label))) continue;
    drawing.segmentsOf([name]).some(({ xs, ys }) => put(own[0], { x: xs[3], y: ys[3] }, 0.5));
  }
  for (const label of matching("[data-title-of]")) meetings.get(meetingOf(label.text))?.major && put(label);
  for (const own of names.values()) own[0].text.matches("[data-item]") && own.some((label) => put(label));
  for (const name of drawing.names) {
    if (names.get(name)?.every((label) => waiting.has(label))) names.get(name).some((label) => hasRoom(label) && put(label));
  }
  for (const label of matching("[data-character], [data-item]")) {
    if (!isCramped(label) || (leads.includes(followedBy(label.text)) && hasRoom(label))) put(label);
  }
  for (const label of [...waiting]) isCramped(label) || put(label);
  for (const { text } of waiting) text.classList.add("is-omitted");
}

// A label's size, and the point that it holds on to: `anchor` is how far along its width that is.
function measureLabel(text) {
  const box = text.getBBox();
  const { fontSize, textAnchor } = getComputedStyle(text);
  const size = parseFloat(fontSize);
  const anchor = { start: 0, middle: 0.5, end: 1 }[textAnchor];
  const height = Math.min(box.height, 1.15 * size * (1 + text.querySelectorAll("tspan").length));
  return { text, size, anchor, x: box.x + anchor * box.width, y: box.y + box.height / 2, width: box.width, height };
}
