// What the pointer is on: a line, a name or a meeting. Lines are too thin to hit, so the nearest one counts.

function startPointer(chart, view, follow, cards) {
  const { figure, viewport, meetings } = chart;
  // In pixels. Inside a meeting, the space between its lines belongs to the meeting.
  const REACH = { mouse: 8, touch: 18, inMeeting: 3.5 };
  const SETTLE = 40; // milliseconds, so that passing over a line does not flash the chart

  function nearestLine({ x, y }, reach) {
    let nearest = null;
    for (const line of view.drawing().linesAt(x)) {
      const distance = (Math.abs(line.y - y) / Math.hypot(1, line.slope)) * view.scale();
      if (distance <= reach) [nearest, reach] = [line.name, distance];
    }
    return nearest;
  }

  function under(event, byTouch) {
    const at = view.toChart(event);
    const stack = document.elementsFromPoint(event.clientX, event.clientY);
    const shape = stack.find((element) => element.matches("[data-meeting], [data-title-of]"));
    const meeting = shape && meetingOf(shape);
    const label = stack.find((element) => element.matches("text[data-character], .edge-names span"));
    if (label) return { name: label.dataset.character ?? label.dataset.name };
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

  chart.signal.addEventListener("abort", () => clearTimeout(settling));

  // Escape undoes one thing at a time.
  chart.listen(window, "keydown", (event) => {
    if (event.key !== "Escape") return;
    if (cards.isShown()) cards.hide();
    else if (!figure.matches(".is-full")) follow.clear();
    else chart.announce("leave");
  });

  // The card replaces the browser's own tooltips, but for the one that gives a shortened name in whole.
  for (const title of viewport.querySelectorAll("path > title")) title.remove();
}
