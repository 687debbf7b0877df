// Which drawing is on show, the strip or the whole story; which part of it is in view, and how large.
// Announces "drawing" when another is shown, and "view" when anything of this changes.

// `saved` is an earlier `state()`, or null.
function startView(chart, whole, saved) {
  const { figure, viewport, strip, buttons, control, listen, announce } = chart;
  const LEGIBLE = 0.8;
  const GENEROUS = 1.5;
  const LARGEST = 4;
  const STEP = 1.4;
  const WIDE = 0.6; // a film opens whole in a frame that has this much of its drawing's width
  const OVERVIEW = 60; // pixels at the foot of the window that the overview may cover

  let wanted = saved?.wanted ?? "auto"; // or "fit", or "strip" for the strip at its own scale, or a scale
  let drawing = strip;
  let scale = { x: 1, y: 1 }; // these differ only in Fit
  let leftAt = saved?.leftAt ?? null; // the point of the strip from which the reader went to the whole story
  let wholeFrame = saved?.wholeFrame ?? 0; // the frame's height, for a story that opens whole

  const isFilling = () => figure.matches(".is-full, .is-embedded");
  // Less the borders, and a pixel lest rounding bring scroll bars.
  const roomAcross = () => viewport.offsetWidth - 1;
  const roomDown = () => (parseFloat(getComputedStyle(viewport).maxHeight) || viewport.offsetHeight) - 1;
  const opensWhole = () => whole.opens() && roomAcross() >= WIDE * whole.drawing().width;
  const isFitted = () => wanted === "fit" || (wanted === "auto" && opensWhole());
  const smallest = () => (whole.exists ? 0.4 : Math.min(roomAcross() / strip.width, roomDown() / strip.height, 0.5));

  // The whole strip if it can be read so; else as much of its height as can.
  function comfortable() {
    const across = roomAcross() / strip.width;
    return Math.min(across >= LEGIBLE ? Math.min(across, GENEROUS) : 1, Math.max(roomDown() / strip.height, LEGIBLE));
  }

  // The whole story ends within the first screen, if it can be read so.
  function heightFor({ width, height }) {
    if (isFilling()) return roomDown();
    const onFirstScreen = innerHeight - viewport.getBoundingClientRect().top - scrollY - 2;
    const tallest = Math.min(roomDown(), Math.max(onFirstScreen, 0.9 * height));
    return Math.min(tallest, height * Math.max(roomAcross() / width, 0.9));
  }

  // To fill the frame a drawing is stretched one way: a little, or a lot where it would else be tiny.
  function fitting({ width, height }, frame) {
    const [across, down] = [roomAcross() / width, frame / height];
    const even = Math.min(across, down, LARGEST);
    const most = Math.max(1.5 * even, 1.25);
    return { x: Math.min(across, most), y: Math.min(down, most) };
  }

  // All is measured before the drawing is sized or put in, as each change of size lays out its text again.
  function resize() {
    const before = drawing;
    const [fitted, across, down] = [isFitted(), roomAcross(), roomDown()];
    drawing = (fitted && whole.drawing()) || strip;

    // The frame keeps its height from one scale to the next, so that the page does not jump.
    if (whole.isReady()) wholeFrame = opensWhole() ? heightFor(whole.drawing()) : 0;
    const usual = wholeFrame || Math.min(strip.height * comfortable(), down);
    const frame = drawing !== strip ? heightFor(drawing) : usual;
    const even = typeof wanted === "number" ? wanted : comfortable();
    const least = smallest();
    scale = fitted ? fitting(drawing, frame) : { x: even, y: even };

    viewport.style.minHeight = `${frame}px`;
    drawing.svg.style.width = `${drawing.width * scale.x}px`;
    drawing.svg.style.height = `${drawing.height * scale.y}px`;
    drawing.svg.setAttribute("preserveAspectRatio", fitted ? "none" : "xMidYMid");
    const isLong = !fitted && strip.width * even > across;
    viewport.classList.toggle("is-long", isLong);
    viewport.classList.toggle("can-pan", isLong || (!fitted && strip.height * even > down));
    figure.classList.toggle("is-whole", drawing !== strip);
    control("fit").setAttribute("aria-pressed", fitted);
    control("zoom-in").setAttribute("aria-disabled", drawing === strip && scale.x >= LARGEST);
    control("zoom-out").setAttribute("aria-disabled", whole.exists ? fitted : scale.x <= least);

    const comesIn = !drawing.svg.isConnected || drawing.svg.matches(".is-away");
    strip.svg.classList.toggle("is-away", drawing !== strip);
    if (before !== drawing && before !== strip) before.svg.remove();
    if (!drawing.svg.isConnected) viewport.append(drawing.svg);
    fitLabels(chart, drawing, fitted ? scale : null);
    // The page's scroll bar may have come or gone with it.
    if (comesIn && roomAcross() !== across && isFitted() === fitted) resize();
    return before !== drawing;
  }

  function toChart({ clientX, clientY }) {
    const { left, top } = drawing.svg.getBoundingClientRect();
    return { x: (clientX - left) / scale.x, y: (clientY - top) / scale.y };
  }

  function toWindow({ x, y }) {
    const { left, top } = drawing.svg.getBoundingClientRect();
    return { clientX: left + x * scale.x, clientY: top + y * scale.y };
  }

  function middle() {
    const { left, top } = viewport.getBoundingClientRect();
    return { clientX: left + viewport.clientWidth / 2, clientY: top + viewport.clientHeight / 2 };
  }

  // Scrolls a point of the drawing to a point of the window, as nearly as it can.
  function bring({ x, y }, target = middle()) {
    const there = toChart(target);
    viewport.scrollBy((x - there.x) * scale.x, (y - there.y) * scale.y);
  }

  // The part of the drawing within the frame, in the drawing's units.
  function inSight() {
    const { left, top } = viewport.getBoundingClientRect();
    const { x, y } = toChart({ clientX: left, clientY: top });
    return { left: x, top: y, right: x + viewport.clientWidth / scale.x, bottom: y + viewport.clientHeight / scale.y };
  }

  // Goes to the nearest of these lines, unless one of them is in sight already.
  function revealLines(names) {
    const segments = drawing.segmentsOf(names);
    const { left, top, right, bottom } = inSight();
    const isSeen = ({ xs, ys }) => xs[0] < right && xs[3] > left && Math.min(...ys) < bottom && Math.max(...ys) > top;
    if (!segments.length || segments.some(isSeen)) return;
    const here = (left + right) / 2;
    const points = segments.map(({ xs, ys }) => ({ x: clamp(here, xs[0], xs[3]), y: here < xs[3] ? ys[0] : ys[3] }));
    bring(points.reduce((best, point) => (Math.abs(point.x - here) < Math.abs(best.x - here) ? point : best)));
  }

  function revealMeeting(number) {
    bring(drawing.middleOf(number));
    const { top, bottom } = drawing.shapeOf(number).getBoundingClientRect();
    const foot = drawing === strip ? innerHeight - OVERVIEW : innerHeight;
    if (!isFilling() && (top < 0 || bottom > foot)) figure.scrollIntoView();
  }

  // A tall strip may open with nothing near its top, or with its first meeting below the frame.
  function skipBlank() {
    const { right, bottom } = inSight();
    const opening = strip.segmentsOf([...buttons.keys()]).filter(({ xs }) => xs[0] < right);
    const highest = opening.reduce((least, { ys }) => Math.min(least, ...ys), strip.height);
    if (highest > bottom / 3) viewport.scrollTop = (highest - bottom / 8) * scale.y;
    const [first] = chart.meetings.keys();
    const { y, height } = strip.shapeOf(first).getBBox();
    if (y + height > inSight().bottom) viewport.scrollTop = (y + height / 2) * scale.y - viewport.clientHeight / 2;
  }

  // What is at `anchor`, a point of the window, stays there. Between drawings that is the nearest meeting.
  function show(next, anchor, meeting) {
    const [from, held] = [drawing, toChart(anchor ?? middle())];
    if (next === "fit" && !whole.isReady()) return whole.load().then(() => chart.signal.aborted || show(next));
    const near = meeting ?? (anchor || from === strip ? from.meetingNear(held) : null);
    const wasScrolled = viewport.scrollLeft > 0;
    wanted = next;
    if (!resize()) {
      bring(held, anchor);
    } else if (drawing !== strip) {
      leftAt = held;
      if (wasScrolled) flash(drawing.shapeOf(near));
    } else if (near || leftAt) {
      bring(near ? strip.middleOf(near) : leftAt, anchor);
    } else {
      skipBlank();
    }
    if (from !== drawing) announce("drawing");
    announce("view");
  }

  // Shows where in the whole story the reader has just been.
  function flash(shape) {
    shape.classList.add("is-found");
    setTimeout(() => shape.classList.remove("is-found"), 1500);
  }

  // The meeting whose card is held is the one to stay with.
  function chosen() {
    if (figure.querySelector(".meeting-card.is-held:not([hidden])")) return meetingOf(viewport.querySelector(".is-current"));
  }

  function zoom(factor, anchor) {
    if (drawing !== strip) return factor > 1 && show("strip", anchor, anchor ? undefined : chosen());
    if (whole.exists && factor < 1 && scale.x <= smallest()) return show("fit", anchor);
    show(clamp(scale.x * factor, smallest(), LARGEST), anchor);
  }

  const zoomIn = () => zoom(STEP);
  const zoomOut = () => zoom(1 / STEP);
  const toggleFit = () => show(isFitted() ? "strip" : "fit", undefined, chosen());

  function refresh() {
    if (resize()) announce("drawing");
    announce("view");
  }

  // Before anything is measured, so that the strip is laid out only at its size, or not at all.
  if (saved) strip.svg.classList.add("is-away");
  resize();
  if (saved) viewport.scrollTo(saved.left, saved.top);
  else if (!isFitted()) skipBlank();
  if (wanted === "fit" && !whole.isReady()) whole.load().then(() => chart.signal.aborted || refresh());

  control("zoom-in").addEventListener("click", zoomIn);
  control("zoom-out").addEventListener("click", zoomOut);
  control("fit").addEventListener("click", toggleFit);
  viewport.addEventListener("scroll", () => announce("view"));
  listen(window, "resize", refresh);

  return {
    drawing: () => drawing,
    scale: () => scale,
    state: () => ({ wanted, leftAt, wholeFrame, left: viewport.scrollLeft, top: viewport.scrollTop }),
    isFitted, toChart, toWindow, middle, inSight, bring, revealLines, revealMeeting,
    zoom, zoomIn, zoomOut, toggleFit, refresh,
  };
}
