// The geometry of one SVG of the story, in its own units.

// `names` are those that can be followed, most prominent first.
function readDrawing(svg, names) {
  const { width, height } = svg.viewBox.baseVal;
  const stretches = new Map(names.map((name) => [name, []]));
  for (const path of svg.querySelectorAll("path[data-character]")) {
    stretches.get(path.dataset.character).push(parsePath(path.getAttribute("d")));
  }

  // The lines that pass x, most prominent first, each with its height and slope there.
  function linesAt(x) {
    const lines = [];
    for (const [name, its] of stretches) {
      for (const stretch of its) {
        if (x < stretch[0].xs[0] || stretch.at(-1).xs[3] < x) continue;
        const segment = stretch.find(({ xs }) => x <= xs[3]);
        const y = heightOn(segment, x);
        lines.push({ name, y, slope: heightOn(segment, x + 1) - y });
      }
    }
    return lines;
  }

  return {
    svg,
    width,
    height,
    linesAt,
    segmentsOf: (some) => some.flatMap((name) => stretches.get(name).flat()),
    shapeOf: (number) => svg.querySelector(`[data-meeting="${number}"]`),
  };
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
