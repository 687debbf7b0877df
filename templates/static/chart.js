// The chart's elements and geometry. The story page's scripts are not modules, which browsers refuse to
// load from file://; each adds its part to `storysite`.
"use strict";

const storysite = {};

storysite.chart = (() => {
  const figure = document.querySelector(".chart");
  const svg = figure.querySelector(".viewport > svg");
  const { width, height } = svg.viewBox.baseVal;

  // By name, most prominent first.
  const characters = new Map(
    [...figure.querySelectorAll(".cast button")].map((button) => [button.value, { button, stretches: [] }]),
  );
  for (const path of svg.querySelectorAll("path[data-character]")) {
    characters.get(path.dataset.character).stretches.push(parse(path.getAttribute("d")));
  }

  // The segments of a left-to-right path in absolute commands, each as a cubic's four xs and four ys.
  function parse(outline) {
    const segments = [];
    let x, y;
    for (const [, command, text] of outline.matchAll(/([MLHC])([^MLHC]*)/g)) {
      const numbers = text.match(/-?[\d.]+/g).map(Number);
      const [toX, toY] = command === "H" ? [numbers[0], y] : numbers.slice(-2);
      const [x1, y1, x2, y2] = command === "C" ? numbers : [x, y, toX, toY];
      if (command !== "M") segments.push({ xs: [x, x1, x2, toX], ys: [y, y1, y2, toY] });
      [x, y] = [toX, toY];
    }
    return segments;
  }

  function cubic([a, b, c, d], t) {
    const s = 1 - t;
    return s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d;
  }

  function heightOn({ xs, ys }, x) {
    let t = 0.5;
    for (let step = 0.25; step > 0.0002; step /= 2) t += cubic(xs, t) < x ? step : -step;
    return cubic(ys, t);
  }

  // The lines that pass x, most prominent first, each with its height and slope there.
  function linesAt(x) {
    const lines = [];
    for (const [name, { stretches }] of characters) {
      const stretch = stretches.find((each) => each[0].xs[0] <= x && x <= each.at(-1).xs[3]);
      const segment = stretch?.find(({ xs }) => x <= xs[3]);
      if (!segment) continue;
      const y = heightOn(segment, x);
      lines.push({ name, y, slope: heightOn(segment, x + 1) - y });
    }
    return lines;
  }

  // Gives an element a character's `--swatch`.
  function tint(element, name) {
    element.classList.add("swatched");
    const { style } = characters.get(name).button;
    for (const property of style) element.style.setProperty(property, style.getPropertyValue(property));
  }

  figure.classList.add("is-live");
  figure.querySelector(".toolbar").hidden = false;

  return {
    figure,
    svg,
    viewport: svg.parentElement,
    width,
    height,
    characters,
    segmentsOf: (names) => names.flatMap((name) => characters.get(name).stretches.flat()),
    linesAt,
    tint,
    // A meeting's number, from its shape or title in the chart and from its row in the list; and back.
    numberOfMark: ({ dataset }) => dataset.meeting ?? dataset.titleOf,
    numberOfRow: (row) => row.id.replace("meeting-", ""),
    rowOf: (number) => document.getElementById(`meeting-${number}`),
    control: (name) => figure.querySelector(`button[name="${name}"]`),
    clamp: (value, low, high) => Math.max(low, Math.min(value, high)),
    announce: (event) => figure.dispatchEvent(new Event(event)),
    on: (event, listener) => figure.addEventListener(event, listener),
  };
})();
