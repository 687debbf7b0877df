// Lets lines and meetings glide from where they were in the old chart. Only what is in view is animated,
// and no geometry changes, so the theme's scripts see the new chart all along.

const GLIDE = { duration: 450, easing: "cubic-bezier(0.3, 0, 0.2, 1)" };
const FADE = { duration: 280, easing: "ease-out" };
const SAMPLE = 4; // units between the points of a gliding line
const STILL = 0.75; // a smaller move is none

// What a glide needs of the old chart, taken while that is still in the page.
function shapesOf(svg) {
  const boxes = new Map([...svg.querySelectorAll("[data-meeting]")].map((each) => [each.dataset.meeting, each.getBBox()]));
  return { svg, boxes };
}

// `earlier` gives the number that a meeting had in the old chart, if it was there.
function glide(svg, before, earlier) {
  const sight = inSight(svg);
  const isSeen = ({ x, y, width, height }) =>
    x < sight.right && x + width > sight.left && y < sight.bottom && y + height > sight.top;
  const moves = new Map(); // by meeting: its box now and before, and how far it has come sideways
  for (const [number, box] of shapesOf(svg).boxes) {
    const old = before.boxes.get(earlier(number));
    if (old) moves.set(number, { box, old, dx: old.x + old.width / 2 - box.x - box.width / 2 });
  }

  const oldLines = [...before.svg.querySelectorAll("path[data-character]")];
  const traced = new Map(); // by character, the points of each old path
  const tied = [...moves.values()];
  const oldLooks = new Set([...before.svg.querySelectorAll("path, text, rect")].map(look));
  const changed = [...svg.querySelectorAll("path, text, rect")].filter(
    (each) => !oldLooks.has(look(each)) && !each.matches(".sp-changed") && isSeen(each.getBBox()),
  );
  const arriving = [];
  let hasMoved = false;
  for (const each of changed) {
    const { character, meeting, titleOf } = each.dataset;
    const move = moves.get(meeting ?? titleOf);
    if (move) {
      const dy = move.old.y + (move.old.height - move.box.height) / 2 - move.box.y;
      if (Math.hypot(move.dx, dy) >= STILL) each.animate({ translate: [`${move.dx}px ${dy}px`, "0 0"] }, GLIDE);
    } else if (character && each.localName === "path") {
      if (!traced.has(character)) traced.set(character, oldLines.filter((old) => old.dataset.character === character).map(polyline));
      const keyframes = lineKeyframes(each, traced.get(character), tied, sight);
      if (!keyframes) {
        arriving.push(each);
      } else if (keyframes.d) {
        each.animate(keyframes, GLIDE);
        hasMoved = true;
      }
    } else {
      arriving.push(each);
    }
  }
  if (!hasMoved) return;
  keepStillPieces(arriving, before.svg);
  fadeInLater(fewest(arriving));
}

// One path has all of a line's bridges, and one all the gaps for its name. While it is hidden, a copy shows
// the pieces that have not moved, or the line would be broken and its name struck through far from the edit.
function keepStillPieces(arriving, oldSvg) {
  const MARKS = ".storyline-marks path";
  const pieces = (path) => path.getAttribute("d").split(/(?=M)/);
  const old = new Set([...oldSvg.querySelectorAll(MARKS)].flatMap(pieces));
  for (const path of arriving.filter((each) => each.matches(MARKS))) {
    const still = pieces(path).filter((piece) => old.has(piece));
    if (!still.length) continue;
    const copy = path.cloneNode();
    copy.setAttribute("d", still.join(""));
    path.before(copy);
    setTimeout(() => copy.remove(), GLIDE.duration);
  }
}

// Names, marks and all that is new come in as the lines arrive. Until then they need no animation.
function fadeInLater(elements) {
  for (const { style } of elements) style.opacity = 0;
  setTimeout(() => {
    for (const each of elements) {
      each.style.removeProperty("opacity");
      each.animate([{ opacity: 0, offset: 0 }], FADE);
    }
  }, GLIDE.duration - FADE.duration);
}

// The elements, with a group in place of its children where it has no others. Each animation costs time.
function fewest(elements) {
  const given = new Set(elements);
  const isWhole = (parent) => parent.localName === "g" && [...parent.children].every((child) => given.has(child));
  const groups = new Set([...new Set(elements.map((each) => each.parentElement))].filter(isWhole));
  return [...groups, ...elements.filter((each) => !groups.has(each.parentElement))];
}

function look(element) {
  const read = (name) => element.getAttribute(name);
  return read("d") ?? `${read("x")} ${read("y")} ${element.textContent}`;
}

function inSight(svg) {
  const { left, top, right, bottom } = windowOn(svg);
  const toChart = svg.getScreenCTM().inverse();
  const [from, to] = [new DOMPoint(left, top), new DOMPoint(right, bottom)].map((p) => p.matrixTransform(toChart));
  return { left: from.x - 200, top: from.y - 50, right: to.x + 200, bottom: to.y + 50 };
}

// A line is tied to its old self at the meetings that both pass through. Null if there are none.
function lineKeyframes(path, olds, moves, sight) {
  const line = polyline(path);
  const through = (points, { x, y, width, height }) => {
    const middle = x + width / 2;
    const there = points[0].x <= middle && middle <= points.at(-1).x ? heightAt(points, middle) : NaN;
    return y <= there && there <= y + height;
  };
  const own = moves.filter(({ box }) => through(line, box));
  const [old, ties] = olds
    .map((points) => [points, own.filter((move) => through(points, move.old))])
    .reduce((best, each) => (each[1].length > best[1].length ? each : best), [null, []]);
  if (!old) return null;
  const shifts = ties.map(({ box, dx }) => ({ x: box.x + box.width / 2, y: dx })).sort((a, b) => a.x - b.x);

  const [first, last] = [Math.max(line[0].x, sight.left), Math.min(line.at(-1).x, sight.right)];
  const count = Math.max(Math.ceil((last - first) / SAMPLE), 1);
  const to = Array.from({ length: count + 1 }, (_, index) => first + ((last - first) * index) / count).map((x) => ({ x, y: heightAt(line, x) }));
  const from = to.map(({ x }) => {
    const was = Math.min(Math.max(x + heightAt(shifts, x), old[0].x), old.at(-1).x);
    return { x: was, y: heightAt(old, was) };
  });
  if (from.every(({ x, y }, index) => Math.hypot(x - to[index].x, y - to[index].y) < STILL)) return {};
  // Most of a line is level in both, and needs no points.
  const isLevel = (points, at) => points[at - 1]?.y === points[at].y && points[at + 1]?.y === points[at].y;
  const needed = [...to.keys()].filter((at) => !isLevel(from, at) || !isLevel(to, at));
  const outline = (points) => needed.map((at) => `${points[at].x.toFixed(1)} ${points[at].y.toFixed(1)}`).join("L");
  return { d: [from, to].map((points) => `path("M${outline(points)}")`) };
}

// A left-to-right path in absolute commands, as points.
function polyline(path) {
  const points = [];
  for (const [, command, text] of path.getAttribute("d").matchAll(/([MLHC])([^A-Z]*)/g)) {
    const numbers = text.match(/-?[\d.]+/g).map(Number);
    const start = points.at(-1);
    if (command === "C") {
      const cubic = (a, b, c, d, t, s = 1 - t) => s ** 3 * a + 3 * s * s * t * b + 3 * s * t * t * c + t ** 3 * d;
      const [x1, y1, x2, y2, x3, y3] = numbers;
      for (let t = 1 / 8; t <= 1; t += 1 / 8) points.push({ x: cubic(start.x, x1, x2, x3, t), y: cubic(start.y, y1, y2, y3, t) });
    } else {
      points.push({ x: numbers[0], y: numbers[1] ?? start.y });
    }
  }
  return points;
}

// Between points in order of x, and level beyond them.
function heightAt(points, x) {
  let [low, high] = [0, points.length - 1];
  if (x <= points[low].x) return points[low].y;
  if (x >= points[high].x) return points[high].y;
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle].x < x) low = middle;
    else high = middle;
  }
  const [a, b] = [points[low], points[high]];
  return a.y + ((b.y - a.y) * (x - a.x)) / (b.x - a.x);
}
