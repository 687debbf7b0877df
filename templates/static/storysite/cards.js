// A meeting's card, and the links between the chart and the list. Announces "card" when the card changes.

function startCards(chart, view, hasWhole) {
  const { figure, viewport, meetings, rowOf, say, announce, on } = chart;
  const card = figure.querySelector(".meeting-card");
  const GAP = 10;

  let shown = null; // the number of the meeting on the card
  let current; // its shape
  let held = false; // the card stays, and can be clicked, until it is dismissed
  let anchor = 0; // where along the meeting the card points, in the chart's units

  const shapeOf = (number) => view.drawing().shapeOf(number);

  function fill(number) {
    const link = element("a", { href: `#meeting-${number}` }, say("find_in_list"));
    link.addEventListener("click", () => {
      hide();
      announce("leave");
    });
    const other = element("button", { type: "button" }, say(view.isFitted() ? "zoom_here" : "whole_story"));
    other.addEventListener("click", view.toggleFit);
    const ways = element("p", { className: "ways" }, rowOf(number) && link, hasWhole && other);
    card.replaceChildren(meetingDetails(chart, meetings.get(number)), ways);
    card.setAttribute("aria-label", say("meeting_number", { number }));
  }

  // Below the meeting if the window has room, else above it, else beside it, else as low as can be.
  function place() {
    const shape = shapeOf(shown).getBoundingClientRect();
    const frame = viewport.getBoundingClientRect();
    if (shape.right < frame.left || shape.left > frame.right) return hide();
    const { offsetWidth: width, offsetHeight: height } = card;
    const x = view.toWindow({ x: anchor, y: 0 }).clientX;
    const below = Math.min(shape.bottom, frame.bottom) + GAP;
    const above = Math.max(shape.top, frame.top) - height - 2.5 * GAP; // clear of its title
    let [left, top] = [x - width / 2, below + height <= innerHeight ? below : above];
    if (top < Math.max(0, frame.top)) {
      left = x + 3 * GAP + width <= frame.right ? x + 3 * GAP : x - 3 * GAP - width;
      top = clamp(left < 0 ? below : shape.top, GAP, innerHeight - height - GAP);
    }
    const origin = figure.getBoundingClientRect();
    card.style.left = `${clamp(left - origin.left, GAP, origin.width - width - GAP)}px`;
    card.style.top = `${top - origin.top}px`;
  }

  function show(number, x, hold) {
    const isNew = number !== shown;
    if (isNew) {
      hide();
      fill(number);
    }
    [shown, anchor, held] = [number, x, hold];
    current = shapeOf(number);
    current.classList.add("is-current");
    card.classList.toggle("is-held", held);
    card.hidden = false;
    announce("card", { card, meeting: number, isNew }); // a listener may add to it, so before it is measured
    place();
  }

  function hide() {
    if (shown === null) return;
    if (card.contains(document.activeElement)) viewport.focus({ preventScroll: true });
    current.classList.remove("is-current");
    [shown, held] = [null, false];
    card.hidden = true;
    announce("card", { card, meeting: null, isNew: false });
  }

  function locate(number) {
    view.revealMeeting(number);
    show(number, view.drawing().middleOf(number).x, true);
  }

  // A held card goes along to the other drawing.
  function carryOver() {
    const [number, hadFocus] = [held ? shown : null, card.contains(document.activeElement)];
    hide();
    if (number === null) return;
    show(number, view.drawing().middleOf(number).x, true);
    if (hadFocus) card.focus({ preventScroll: true });
  }

  chart.listen(document, "click", (event) => {
    const link = event.target.closest(".locate");
    if (link) {
      event.preventDefault();
      figure.scrollIntoView();
      locate(Number(link.parentElement.id.replace("meeting-", "")));
      card.focus({ preventScroll: true });
    } else if (event.target.isConnected && !event.target.closest(".viewport, .meeting-card, .tools")) {
      hide();
    }
  });
  on("drawing", carryOver);
  on("view", () => shown !== null && place());

  return {
    isShown: () => shown !== null,
    held: () => (held ? shown : null),
    locate,
    hold: (number, x) => (number ? show(number, x, true) : hide()),
    glance(number, x) {
      if (!held) number ? show(number, x, false) : hide();
    },
    hide,
  };
}

// What the card says. It has the classes of a row of the list, but does not need the list.
function meetingDetails({ story, tint, say }, { title, when, place, note, cast, leaves, dies, carried }) {
  const [placeName, ...placeColors] = story.places[place] ?? [];
  const setting = [
    placeName && swatched(element("bdi", { className: "place" }, placeName), ...placeColors),
    when && element("bdi", {}, when),
  ];
  const who = cast.map((name) => {
    const fate = dies.includes(name) ? say("dies") : leaves.includes(name) ? say("leaves") : "";
    return tint(element("li", {}, element("bdi", {}, name), fate && " ", fate && element("i", {}, fate)), name);
  });
  const items = carried.map((name) => tint(element("li", { className: "item" }, element("bdi", {}, name)), name));
  return element(
    "div",
    { className: "details" },
    (title || placeName || when) && element(
      "div",
      {},
      title && element("p", { className: "title", dir: "auto" }, title),
      element("p", { className: "setting" }, ...setting),
    ),
    element("ul", { className: "who" }, ...who, ...items),
    // The build made this HTML from Markdown, with the author's own tags escaped.
    note && element("div", { className: "note prose", dir: "auto", innerHTML: note }),
  );
}
