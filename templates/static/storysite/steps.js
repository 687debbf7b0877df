// Steps from meeting to meeting: through all of them, or through those of the pinned characters.

function startSteps({ figure, meetings, control, say, on }, view, follow, cards) {
  const steps = figure.querySelector(".steps");
  const counter = steps.querySelector("span");
  const card = figure.querySelector(".meeting-card");
  const idle = counter.textContent;

  const all = [...meetings.keys()];

  function route() {
    const pinned = follow.pinnedMeetings();
    return pinned.length ? pinned : all;
  }

  // With no meeting chosen, the route starts at what is in sight; at its end it starts over.
  function step(direction) {
    const stops = direction > 0 ? route() : [...route()].reverse();
    const from = all.indexOf(cards.held());
    const { left, right } = view.inSight();
    const isAhead = (number) => {
      if (from >= 0) return direction * (all.indexOf(number) - from) > 0;
      if (view.isFitted()) return true;
      const { x } = view.drawing().shapeOf(number).getBBox();
      return direction > 0 ? x >= left : x <= right;
    };
    cards.locate(stops.find(isAhead) ?? stops[0]);
  }

  function count() {
    const stops = cards.held() ? route() : [];
    const place = stops.indexOf(cards.held()) + 1;
    counter.textContent = place ? say("step", { number: place, total: stops.length }) : idle;
  }

  steps.hidden = all.length < 2;
  control("previous").addEventListener("click", () => step(-1));
  control("next").addEventListener("click", () => step(1));
  // The focus stays on the buttons, so a screen reader has to be told to read the card.
  steps.addEventListener("focusin", () => card.setAttribute("aria-live", "polite"));
  steps.addEventListener("focusout", () => card.removeAttribute("aria-live"));
  on("card", count);
  on("follow", count);
}
