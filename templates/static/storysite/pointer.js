// What the pointer is on: a line, a name or a meeting. Lines are too thin to hit, so the nearest one counts.

function startPointer(chart, view, follow, cards, names) {
  const { figure, viewport, meetings } = chart;
  // In pixels. Inside a meeting, the space between its lines belongs to the meeting.
  const REACH = { mouse: 8, touch: 18, inMeeting: 3.5, bearer: 3.5 };
  const SETTLE = 40; // milliseconds, so that passing over a line does not flash the chart

  function nearestLine({ x, y }, reach) {
    const scale = view.scale();
    let nearest = null;
    for (const line of view.drawing().linesAt(x)) {
      const away = (Math.abs(line.y - y) * scale.y) / Math.hypot(1, (line.slope * scale.y) / scale.x);
      // An item is a band under its bearer's line: the middle is the bearer's, and the rim the item's.
      const distance = line.isItem ? Math.max(away - 1, REACH.bearer) : away;
      if (distance < reach) [nearest, reach] = [line.name, distance];
    }
    return nearest;
  }

  function under(event, byTouch) {
    if (names.covers(event)) return { name: names.nameAt(event) };
    const at = view.toChart(event);
    const stack = document.elementsFromPoint(event.clientX, event.clientY);
    const shape = stack.find((element) => element.matches("[data-meeting], [data-title-of]"));
    const meeting = shape && meetingOf(shape);
    const label = stack.find((element) => element.matches("text[data-character], text[data-item]"));
    if (label) return { name: followedBy(label) };
    if (!meeting) return { name: nearestLine(at, byTouch ? REACH.touch : REACH.mouse) };
    // A finger cannot aim between lines.
    const isAmbiguous = byTouch && meetings.get(meeting).cast.length > 1;
    return { name: isAmbiguous ? null : nearestLine(at, REACH.inMeeting), meeting, x: at.x };
  }

  let settling;

  function hover({ name = null, meeting, x }) {
    viewport.classList.toggle("is-over-something", Boolean(name || meeting));
    cards.glance(meeting, x);
    clearTimeout(settling);
    settling = setTimeout(follow.point, SETTLE, name);
  }

  let byTouch = false; // not every browser's click says what made it
  viewport.addEventListener("pointerdown", (event) => (byTouch = event.pointerType === "touch"));
  viewport.addEventListener("pointermove", (event) => {
    if (event.pointerType !== "touch") hover(event.buttons ? {} : under(event, false));
  });
  viewport.addEventListener("pointerleave", () => {
    clearTimeout(settling);
    cards.glance(null);
    follow.point(null);
  });
  viewport.addEventListener("click", (event) => {
    const { name, meeting, x } = under(event, byTouch);
    clearTimeout(settling);
    if (name) follow.toggle(name);
    cards.hold(meeting, x);
  });

  // Its two clicks have pinned and unpinned, if they met a line.
  viewport.addEventListener("dblclick", (event) => view.drawing() === chart.strip || view.zoom(2, event));
  chart.signal.addEventListener("abort", () => clearTimeout(settling));

  // Escape undoes one thing at a time.
  chart.listen(window, "keydown", (event) => {
    if (event.key !== "Escape") return;
    if (cards.isShown()) cards.hide();
    else if (!figure.matches(".is-full")) follow.clear();
    else chart.announce("leave");
  });
}
