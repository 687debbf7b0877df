// Who is followed: the pinned characters and items, which are in the URL, and the one pointed at. Announces "follow".

function startFollowing(chart, view) {
  const { figure, viewport, buttons, meetings, rowOf, control, tint, say, announce, on } = chart;
  const fold = (name) => name.normalize().toLowerCase();
  const spellings = new Map([...buttons.keys()].map((name) => [fold(name), name]));
  const asked = new URLSearchParams(location.search).getAll("pin");
  const pinned = new Set(asked.flatMap((name) => spellings.get(fold(name)) ?? []));
  let pointed = null;

  const isLit = (name) => name === pointed || pinned.has(name);
  const isFollowing = () => pointed !== null || pinned.size > 0;
  const firstPinned = ({ followable }) => followable.find((name) => pinned.has(name));

  // Dims all in an SVG that is not followed.
  function light(svg) {
    svg.classList.toggle("is-following", isFollowing());
    for (const mark of svg.querySelectorAll("[data-character], [data-of], [data-item], [data-of-item]")) {
      mark.classList.toggle("is-lit", isLit(followedBy(mark)));
    }
    for (const shape of svg.querySelectorAll("[data-meeting], [data-title-of]")) {
      shape.classList.toggle("is-lit", meetings.get(meetingOf(shape))?.followable.some(isLit) ?? false);
    }
  }

  function update() {
    light(view.drawing().svg);
    describe();
  }

  function showPins() {
    for (const [name, button] of buttons) button.setAttribute("aria-pressed", pinned.has(name));
    for (const meeting of meetings.values()) markRow(rowOf(meeting.number), firstPinned(meeting));
    control("unpin").hidden = pinned.size === 0;
    update();
  }

  function markCast(details) {
    for (const item of details.querySelectorAll(".who li")) item.classList.toggle("is-lit", pinned.has(item.firstChild.textContent));
  }

  function markRow(row, name) {
    if (!row) return;
    markCast(row);
    if (row.classList.toggle("is-lit", name !== undefined)) tint(row, name);
  }

  // The toolbar also gives a name in whole that the chart has shortened.
  function describe() {
    const names = [...new Set([...pinned, pointed])].filter((name) => name !== null);
    const name = pointed ?? names.at(-1) ?? null;
    const profile = figure.querySelector(".profile");
    const facts = name === null ? "" : profileOf(chart, name).join(" · ");
    figure.querySelector(".following [role=status]").textContent = names.length ? say("following", { names: names.join(", ") }) : "";
    profile.textContent = profile.title = names.length > 1 ? `${name}: ${facts}` : facts;
    figure.querySelector(".hint").hidden = names.length > 0;
    announce("follow", { name, profile });
  }

  function savePins() {
    const url = new URL(location);
    url.searchParams.delete("pin");
    for (const name of pinned) url.searchParams.append("pin", name);
    showPins();
    history.replaceState(history.state, "", url);
  }

  function toggle(name) {
    if (!pinned.delete(name)) pinned.add(name);
    pointed = null; // or unpinning would show no change
    savePins();
  }

  function clear() {
    pinned.clear();
    pointed = null;
    savePins();
  }

  function point(name) {
    if (name === pointed) return;
    pointed = name;
    update();
  }

  for (const [name, button] of buttons) {
    button.disabled = false;
    button.title = name;
    button.addEventListener("click", () => {
      toggle(name);
      if (pinned.has(name)) view.revealLines([name]);
    });
    button.addEventListener("pointerenter", (event) => event.pointerType !== "touch" && point(name));
    button.addEventListener("focus", () => button.matches(":focus-visible") && point(name));
    for (const type of ["pointerleave", "blur"]) button.addEventListener(type, () => pointed === name && point(null));
  }
  control("unpin").addEventListener("click", () => {
    clear();
    viewport.focus({ preventScroll: true }); // the button has gone
  });
  on("card", ({ detail }) => markCast(detail.card));
  on("drawing", () => light(view.drawing().svg));
  if (pinned.size) showPins();

  return {
    light,
    isLit,
    isFollowing,
    toggle,
    clear,
    point,
    pinned: () => [...pinned],
    pinnedMeetings: () => [...meetings.values()].filter(firstPinned).map(({ number }) => number),
  };
}
