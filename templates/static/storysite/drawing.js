// The geometry of one SVG of the story, in its own units.

// `names` are those that can be followed, most prominent first.
function readDrawing(svg, names) {
  const { width, height } = svg.viewBox.baseVal;
  let parsed;
  const stretches = () => (parsed ??= readStretches(svg, names));
  const shapeOf = (number) => svg.querySelector(`[data-meeting="${number}"]`);
  const rows = svg.dataset.rows?.split(" ").map(Number) ?? []; // where each row after the first starts
  let labels;

  // The card replaces the browser's own tooltips, but for the one that gives a shortened name in whole.
  for (const title of svg.querySelectorAll("path:not([data-place]) > title")) title.remove();

  function middleOf(number) {
    const { x, y, width, height } = shapeOf(number).getBBox();
    return { x: x + width / 2, y: y + height / 2 };
  }

  // The number of the nearest meeting in the point's row.
  function meetingNear(point) {
    const beyond = (at, start, length) => Math.max(0, start - at, at - start - length);
    let [nearest, least] = [null, Infinity];
    const [top, bottom] = rowAt(point.y);
    for (const shape of svg.querySelectorAll("[data-meeting]")) {
      const { x, y, width, height } = shape.getBBox();
      const distance = beyond(point.x, x, width) + beyond(point.y, y, height) / 8 + (y < top || y > bottom ? 1e6 : 0);
      if (distance < least) [nearest, least] = [meetingOf(shape), distance];
    }
    return nearest;
  }

  function rowAt(y) {
    return [rows.findLast((top) => top <= y) ?? 0, rows.find((top) => top > y) ?? height];
  }

  // The lines that pass x, most prominent first, each with its height and slope there.
  function linesAt(x) {
    const lines = [];
    for (const [name, its] of stretches()) {
      for (const stretch of its) {
        if (x < stretch[0].xs[0] || stretch.at(-1).xs[3] < x) continue;
        const segment = stretch.find(({ xs }) => x <= xs[3]);
        const y = heightOn(segment, x);
        lines.push({ name, isItem: stretch.isItem, y, slope: heightOn(segment, x + 1) - y });
      }
    }
    return lines;
  }

  return {
    svg,
    width,
    height,
    names,
    linesAt,
    segmentsOf: (some) => some.flatMap((name) => stretches().get(name).flat()),
    shapeOf,
    middleOf,
    meetingNear,
    // Measured when first wanted, which has to be while the drawing is on show.
    labels: () => (labels ??= [...svg.querySelectorAll("text")].map(measureLabel)),
  };
}

// By name, the segments of each of its paths.
function readStretches(svg, names) {
  const stretches = new Map(names.map((name) => [name, []]));
  for (const path of svg.querySelectorAll("path[data-character], path[data-item]")) {
    const segments = parsePath(path.getAttribute("d"));
    if (segments.length) stretches.get(followedBy(path))?.push(Object.assign(segments, { isItem: "item" in path.dataset }));
  }
  return stretches;
}

// The character or item that a line, a name or a mark belongs to.
function followedBy({ dataset }) {
  return dataset.character ?? dataset.of ?? dataset.item ?? dataset.ofItem;
}

// The number of the meeting that a shape or a title belongs to.
function meetingOf({ dataset }) {
  return Number(dataset.meeting ?? dataset.titleOf);
}

// The segments of a left-to-right path in absolute commands, each as a cubic's four xs and four ys.
function parsePath(outline) {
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

function heightOn({ xs, ys }, x) {
  const cubic = ([a, b, c, d], t, s = 1 - t) => s * s * s * a + 3 * s * s * t * b + 3 * s * t * t * c + t * t * t * d;
  let t = 0.5;
  for (let step = 0.25; step > 0.0002; step /= 2) t += cubic(xs, t) < x ? step : -step;
  return cubic(ys, t);
}
