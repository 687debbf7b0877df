// On paper, a long chart is cut into strips, each with the names of its lines: whole, it could not be read.

function startPrinting({ figure, strip: { svg, width, height, segmentsOf }, buttons, tint, listen }, { namesAt }) {
  const MARGIN = 110; // for the names
  const LONGEST = Math.max(950, 0.8 * height, width / 30);
  const count = Math.ceil(width / LONGEST - 0.15);
  const span = (width - MARGIN) / count;
  const PLAY = 70; // how far a cut may move to spare a label

  function element(tag, attributes, ...children) {
    const made = document.createElementNS(svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  function label({ name, y }) {
    const letters = [...name];
    const text = letters.length > 16 ? `${letters.slice(0, 15).join("")}…` : name;
    const made = element("text", { x: -6, y: y + 4, "text-anchor": "end", "font-size": 11 }, text);
    tint(made, name);
    return made;
  }

  // The x near this one that cuts the fewest labels.
  function cutNear(ideal, boxes) {
    const near = boxes.filter(({ x, width }) => x < ideal + PLAY && x + width > ideal - PLAY);
    const cost = (at) => near.filter(({ x, width }) => x - 3 < at && at < x + width + 3).length * PLAY + Math.abs(at - ideal) / 2;
    const candidates = Array.from({ length: PLAY + 1 }, (_, index) => ideal - PLAY + 2 * index);
    return candidates.reduce((best, at) => (cost(at) < cost(best) ? at : best));
  }

  // A strip ends below its lowest line.
  function depth(left, right) {
    const within = segmentsOf([...buttons.keys()]).filter(({ xs }) => xs[0] <= right + MARGIN && xs[3] >= left);
    return Math.min(height, within.reduce((lowest, { ys }) => Math.max(lowest, ...ys), 0) + 30);
  }

  // A copy of what lies between two cuts. Whole copies of a novel's chart would stall the browser.
  function excerpt(original, isWithin) {
    const copy = original.cloneNode(false);
    for (const child of original.children) {
      if (child.matches("g")) copy.append(excerpt(child, isWithin));
      else if (isWithin(child)) copy.append(child.cloneNode(true));
    }
    return copy;
  }

  // Shapes are clipped at the cuts. A label is whole, in the strip that has its middle.
  function strip({ left, right }, longest, boxes) {
    const bottom = depth(left, right);
    const layer = (overflow, belongs) => {
      const part = excerpt(svg, (mark) => boxes.has(mark) && belongs(mark.matches("text"), boxes.get(mark)));
      const frame = { style: `overflow: ${overflow}`, width: right - left, height: bottom, viewBox: `${left} 0 ${right - left} ${bottom}` };
      for (const [name, value] of Object.entries(frame)) part.setAttribute(name, value);
      return part;
    };
    const shapes = layer("hidden", (isLabel, { x, width }) => !isLabel && x <= right && x + width >= left);
    const labels = layer("visible", (isLabel, { x, width }) => isLabel && left <= x + width / 2 && x + width / 2 < right);
    const names = left ? namesAt(left, 1).map(label) : []; // the first has the chart's own
    return element("svg", { viewBox: `${left ? -MARGIN : 0} 0 ${longest + PLAY / 2} ${bottom}` }, shapes, labels, ...names);
  }

  if (count < 2) return;
  const strips = Object.assign(document.createElement("div"), { className: "strips" });
  listen(window, "beforeprint", () => {
    strips.remove(); // they hide the chart, which has to be measured
    const marks = [...svg.querySelectorAll(":not(g)")].filter((mark) => mark.getBBox);
    const boxes = new Map(marks.map((mark) => [mark, mark.getBBox()]));
    const labels = marks.filter((mark) => mark.matches("text")).map((text) => boxes.get(text));
    const cuts = Array.from({ length: count - 1 }, (_, index) => cutNear(MARGIN + (index + 1) * span, labels));
    const parts = [0, ...cuts].map((left, index) => ({ left, right: cuts[index] ?? width }));
    const longest = Math.max(...parts.map(({ left, right }) => right - left + (left ? MARGIN : 0)));
    strips.replaceChildren(...parts.map((part) => strip(part, longest, boxes)));
    figure.querySelector(".stage").after(strips);
  });
  listen(window, "afterprint", () => strips.remove());
}
