// Dragging, pinching, the wheel and the keys that move the view. Plain scrolling is the browser's own.

function startGestures({ figure, viewport, signal }, view) {
  const SLACK = 4; // pixels that a click may slip before it is a drag
  const KEYS = { "+": view.zoomIn, "=": view.zoomIn, "-": view.zoomOut, 0: view.toggleFit };

  function drag(start) {
    const held = view.toChart(start);
    const gesture = new AbortController();
    const options = { signal: AbortSignal.any([signal, gesture.signal]), capture: true };
    const listen = (type, listener) => addEventListener(type, listener, options);
    let moved = false;
    listen("pointermove", (event) => {
      moved ||= Math.hypot(event.clientX - start.clientX, event.clientY - start.clientY) > SLACK;
      viewport.classList.toggle("is-dragged", moved);
      if (moved) view.bring(held, event);
    });
    for (const type of ["pointerup", "pointercancel"]) listen(type, () => {
      gesture.abort();
      viewport.classList.remove("is-dragged");
      endsDrag = moved;
    });
  }

  // The click that ends a drag must not pin a line.
  let endsDrag = false;
  viewport.addEventListener("click", (event) => endsDrag && event.stopImmediatePropagation());

  viewport.addEventListener("pointerdown", (event) => {
    endsDrag = false;
    const onScrollBar = event.target === viewport;
    if (event.pointerType === "mouse" && event.button === 0 && !onScrollBar) drag(event);
  });

  // A pinch on a trackpad arrives as the wheel with Ctrl.
  viewport.addEventListener("wheel", (event) => {
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    view.zoom(Math.exp(-clamp(event.deltaY, -25, 25) / 100), event);
  }, { passive: false });

  let span = 0;
  for (const type of ["touchstart", "touchmove"]) viewport.addEventListener(type, (event) => {
    if (event.touches.length !== 2) return;
    if (event.cancelable) event.preventDefault();
    const [a, b] = event.touches;
    const before = span;
    span = Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    const between = { clientX: (a.clientX + b.clientX) / 2, clientY: (a.clientY + b.clientY) / 2 };
    if (type === "touchmove" && before) view.zoom(span / before, between);
  }, { passive: false });

  figure.addEventListener("keydown", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.altKey) KEYS[event.key]?.();
  });
}
