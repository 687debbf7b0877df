// Which part of the chart is in view, and how large. Announces "view" when that changes.

// `saved` is an earlier `state()`, or null.
function startView({ figure, viewport, strip, buttons, control, listen, announce }, saved) {
  const { svg, width, height, segmentsOf } = strip;
  const LEGIBLE = 0.8;
  const GENEROUS = 1.5;
  const LARGEST = 4;
  const STEP = 1.4;
  const OVERVIEW = 60; // pixels at the foot of the window that the overview may cover

  let wanted = "auto"; // or "fit", or a scale
  let scale = 1;

  // Less the borders, and a pixel lest rounding bring scroll bars.
  const roomAcross = () => (viewport.offsetWidth - 1) / width;
  const roomDown = () => ((parseFloat(getComputedStyle(viewport).maxHeight) || viewport.offsetHeight) - 1) / height;
  const fitting = () => Math.min(roomAcross(), roomDown(), LARGEST);
  const smallest = () => Math.min(fitting(), 0.5);

  // The whole chart if it can be read so; else as much of its height as can.
  function comfortable() {
    const across = roomAcross() >= LEGIBLE ? Math.min(roomAcross(), GENEROUS) : 1;
    return Math.min(across, Math.max(roomDown(), LEGIBLE));
  }

  function resize() {
    scale = wanted === "auto" ? comfortable() : wanted === "fit" ? fitting() : wanted;
    // The frame keeps its height on zooming out, so that the page does not jump.
    viewport.style.minHeight = `${height * Math.min(comfortable(), roomDown())}px`;
    svg.style.width = `${width * scale}px`;
    svg.style.height = `${height * scale}px`;
    viewport.classList.toggle("is-long", scale > roomAcross());
    viewport.classList.toggle("can-pan", scale > fitting());
    control("fit").setAttribute("aria-pressed", wanted === "fit");
    control("zoom-in").setAttribute("aria-disabled", scale >= LARGEST);
    control("zoom-out").setAttribute("aria-disabled", scale <= smallest());
  }

  function toChart({ clientX, clientY }) {
    const { left, top } = svg.getBoundingClientRect();
    return { x: (clientX - left) / scale, y: (clientY - top) / scale };
  }

  function toWindow({ x, y }) {
    const { left, top } = svg.getBoundingClientRect();
    return { clientX: left + x * scale, clientY: top + y * scale };
  }

  function middle() {
    const { left, top } = viewport.getBoundingClientRect();
    return { clientX: left + viewport.clientWidth / 2, clientY: top + viewport.clientHeight / 2 };
  }

  // Scrolls a point of the chart to a point of the window, as nearly as it can.
  function bring({ x, y }, target = middle()) {
    const there = toChart(target);
    viewport.scrollBy((x - there.x) * scale, (y - there.y) * scale);
  }

  // The part of the chart within the frame, in the chart's units.
  function inSight() {
    const { left, top } = viewport.getBoundingClientRect();
    const { x, y } = toChart({ clientX: left, clientY: top });
    return { left: x, top: y, right: x + viewport.clientWidth / scale, bottom: y + viewport.clientHeight / scale };
  }

  // Goes to the nearest of these characters' lines, unless one of them is in sight already.
  function revealLines(names) {
    const segments = segmentsOf(names);
    const { left, top, right, bottom } = inSight();
    const isSeen = ({ xs, ys }) => xs[0] < right && xs[3] > left && Math.min(...ys) < bottom && Math.max(...ys) > top;
    if (!segments.length || segments.some(isSeen)) return;
    const here = (left + right) / 2;
    const points = segments.map(({ xs, ys }) => ({ x: clamp(here, xs[0], xs[3]), y: here < xs[3] ? ys[0] : ys[3] }));
    bring(points.reduce((best, point) => (Math.abs(point.x - here) < Math.abs(best.x - here) ? point : best)));
  }

  function revealMeeting(number) {
    const shape = strip.shapeOf(number);
    const { x, y, width, height } = shape.getBBox();
    bring({ x: x + width / 2, y: y + height / 2 });
    const { top, bottom } = shape.getBoundingClientRect();
    if (top < 0 || bottom > innerHeight - OVERVIEW) figure.scrollIntoView();
  }

  // A tall chart may open with nothing near its top.
  function skipBlank() {
    const { right, bottom } = inSight();
    const opening = segmentsOf([...buttons.keys()]).filter(({ xs }) => xs[0] < right);
    const highest = opening.reduce((least, { ys }) => Math.min(least, ...ys), height);
    if (highest > bottom / 3) viewport.scrollTop = (highest - bottom / 8) * scale;
  }

  function show(next, anchor) {
    const held = toChart(anchor ?? middle());
    wanted = next;
    resize();
    bring(held, anchor);
    announce("view");
  }

  const zoom = (factor, anchor) => show(clamp(scale * factor, smallest(), LARGEST), anchor);
  const zoomIn = () => zoom(STEP);
  const zoomOut = () => zoom(1 / STEP);
  const toggleFit = () => show(wanted === "fit" ? "auto" : "fit");

  function refresh() {
    resize();
    announce("view");
  }

  wanted = saved?.wanted ?? wanted;
  resize();
  if (saved) viewport.scrollTo(saved.left, saved.top);
  else skipBlank();

  control("zoom-in").addEventListener("click", zoomIn);
  control("zoom-out").addEventListener("click", zoomOut);
  control("fit").addEventListener("click", toggleFit);
  viewport.addEventListener("scroll", () => announce("view"));
  listen(window, "resize", refresh);

  const state = () => ({ wanted, left: viewport.scrollLeft, top: viewport.scrollTop });
  return {
    drawing: () => strip, scale: () => scale, state, toChart, toWindow, middle, inSight,
    bring, revealLines, revealMeeting, zoom, zoomIn, zoomOut, toggleFit, refresh,
  };
}
