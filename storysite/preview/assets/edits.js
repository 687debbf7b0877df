// After a save, shows what it changed: the lines glide, and the meeting is brought into view and marked.

const MARK_MILLISECONDS = 2200;
const MOST_MARKS = 12;
const MARGIN = 12; // pixels; a meeting nearer than this to the edge is not yet in view
const calm = matchMedia("(prefers-reduced-motion: reduce)");

// `latest` gives the server's last word. Returns what to call when the page is known to be up to date.
function startEdits(latest) {
  const NOTE = `storysite-edit ${location.pathname}`;
  let shown; // the id of the last edit that this tab knows of; null if there has been none
  let before;
  let wasWhole = false;

  function newEdit() {
    const { edit } = latest() ?? {};
    const isNew = edit && shown !== undefined && edit.id !== shown;
    shown = edit?.id ?? null;
    return isNew ? edit : null;
  }

  document.addEventListener("storysite:beforeswap", () => {
    const svg = chartOnShow();
    before = svg && !calm.matches && !document.hidden ? shapesOf(svg) : null;
    wasWhole = showsWhole();
  });
  document.addEventListener("storysite:afterswap", () => {
    const [edit, svg] = [newEdit(), chartOnShow()];
    if (svg && edit) pointOut(svg, edit.changed);
    if (svg && before && wasWhole === showsWhole()) glide(svg, before, (number) => (edit ? edit.earlier[number] : number));
    before = null;
  });

  // A site with scripts of its own is reloaded instead, and carries on from a note.
  try {
    addEventListener("pagehide", () => shown === undefined || sessionStorage.setItem(NOTE, JSON.stringify(shown)));
    const note = sessionStorage.getItem(NOTE);
    if (note && performance.getEntriesByType("navigation")[0]?.type === "reload") shown = JSON.parse(note);
  } catch {
    // storage is switched off
  }

  return () => {
    const edit = newEdit();
    if (edit && chartOnShow()) pointOut(chartOnShow(), edit.changed);
  };
}

function chartOnShow() {
  return window.storysite?.chart?.svg ?? document.querySelector("svg.storyline");
}

function showsWhole() {
  return Boolean(window.storysite?.chart?.figure.classList.contains("is-whole"));
}

function pointOut(svg, numbers) {
  const shapes = numbers.flatMap((number) => [...svg.querySelectorAll(`[data-meeting="${number}"]`)]);
  if (!shapes.length) return;
  if (!shapes.some(isInView)) {
    window.storysite?.chart?.reveal(Number(shapes[0].dataset.meeting));
    if (!isInView(shapes[0])) shapes[0].scrollIntoView({ block: "nearest", inline: "center", behavior: "instant" });
  }
  shapes.slice(0, MOST_MARKS).forEach(mark);
}

// The part of the window in which an element can be seen, through all that scrolls around it.
function windowOn(element) {
  let [left, top, right, bottom] = [0, 0, innerWidth, innerHeight];
  for (let frame = element.closest("svg").parentElement; frame !== document.body; frame = frame.parentElement) {
    if (getComputedStyle(frame).overflow === "visible") continue;
    const box = frame.getBoundingClientRect();
    [left, top] = [Math.max(left, box.left), Math.max(top, box.top)];
    [right, bottom] = [Math.min(right, box.right), Math.min(bottom, box.bottom)];
  }
  return { left, top, right, bottom };
}

function isInView(shape) {
  const [box, frame] = [shape.getBoundingClientRect(), windowOn(shape)];
  // Of a meeting that is larger than the frame, the middle will do.
  const fits = (low, high, least, most) =>
    high - low > most - least - 2 * MARGIN
      ? low < (least + most) / 2 && high > (least + most) / 2
      : low >= least && high <= most && high > least + MARGIN && low < most - MARGIN;
  return fits(box.left, box.right, frame.left, frame.right) && fits(box.top, box.bottom, frame.top, frame.bottom);
}

function mark(shape) {
  const { x, y, width, height } = shape.getBBox();
  const gap = 5 / shape.getScreenCTM().a;
  const ring = document.createElementNS(shape.namespaceURI, "rect");
  const attributes = {
    class: "sp-changed", x: x - gap, y: y - gap, width: width + 2 * gap, height: height + 2 * gap,
    rx: Math.min(width / 2, 12) + gap, fill: "#ff9d0026", stroke: "#f08c00", "stroke-width": gap / 2,
    "pointer-events": "none",
  };
  for (const [name, value] of Object.entries(attributes)) ring.setAttribute(name, value);
  shape.closest("svg").append(ring);
  if (!calm.matches) ring.animate({ opacity: [0, 1, 1, 0], offset: [0, 0.15, 0.7, 1] }, { duration: MARK_MILLISECONDS, fill: "forwards" });
  setTimeout(() => ring.remove(), MARK_MILLISECONDS);
}
