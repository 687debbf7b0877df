// A meeting's card, and the links between the chart and the list. Announces "card" when the card changes.

function startCards(chart, view) {
  const { figure, viewport, meetings, rowOf, announce, on } = chart;
  const card = figure.querySelector(".meeting-card");
  const GAP = 10;

  let shown = null; // the number of the meeting on the card
  let held = false; // the card stays, and can be clicked, until it is dismissed
  let anchor = 0; // where along the meeting the card points, in the chart's units

  const shapeOf = (number) => view.drawing().shapeOf(number);

  function fill(number) {
    const link = element("a", { href: `#meeting-${number}` }, "Find it in the list");
    link.addEventListener("click", () => {
      hide();
      announce("leave");
    });
    card.replaceChildren(meetingDetails(chart, meetings.get(number)), ...(rowOf(number) ? [link] : []));
    card.setAttribute("aria-label", `Meeting ${number}`);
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
    shapeOf(number).classList.add("is-current");
    card.classList.toggle("is-held", held);
    card.hidden = false;
    announce("card", { card, meeting: number, isNew }); // a listener may add to it, so before it is measured
    place();
  }

  function hide() {
    if (shown === null) return;
    if (card.contains(document.activeElement)) viewport.focus({ preventScroll: true });
    figure.querySelector("[data-meeting].is-current")?.classList.remove("is-current");
    [shown, held] = [null, false];
    card.hidden = true;
    announce("card", { card, meeting: null, isNew: false });
  }

  function locate(number) {
    view.revealMeeting(number);
    const { x, width } = shapeOf(number).getBBox();
    show(number, x + width / 2, true);
  }

  chart.listen(document, "click", (event) => {
    const link = event.target.closest(".locate");
    if (link) {
      event.preventDefault();
      figure.scrollIntoView();
      locate(Number(link.parentElement.id.replace("meeting-", "")));
      card.focus({ preventScroll: true });
    } else if (!event.target.closest(".viewport, .meeting-card, .tools")) {
      hide();
    }
  });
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
function meetingDetails({ story, tint }, { title, when, place, note, cast, leaves, dies }) {
  const [placeName, ...placeColors] = story.places[place] ?? [];
  const setting = [
    placeName && swatched(element("bdi", { className: "place" }, placeName), ...placeColors),
    when && element("bdi", {}, when),
  ];
  const who = cast.map((name) => {
    const fate = dies.includes(name) ? "dies" : leaves.includes(name) ? "leaves" : "";
    return tint(element("li", {}, element("bdi", {}, name), fate && " ", fate && element("i", {}, fate)), name);
  });
  return element(
    "div",
    { className: "details" },
    (title || placeName || when) && element(
      "div",
      {},
      title && element("p", { className: "title", dir: "auto" }, title),
      element("p", { className: "setting" }, ...setting),
    ),
    element("ul", { className: "who" }, ...who),
    // The build made this HTML from Markdown, with the author's own tags escaped.
    note && element("div", { className: "note prose", dir: "auto", innerHTML: note }),
  );
}
