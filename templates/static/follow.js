// Who is followed: the pinned characters, who are in the URL, and the one pointed at. Announces "follow".
"use strict";

storysite.follow = (() => {
  const { figure, svg, characters, numberOfMark, rowOf, control, tint, announce } = storysite.chart;
  const { view } = storysite;
  const fold = (name) => name.normalize().toLowerCase();
  const spellings = new Map([...characters.keys()].map((name) => [fold(name), name]));
  const asked = new URLSearchParams(location.search).getAll("pin");
  const pinned = new Set(asked.flatMap((name) => spellings.get(fold(name)) ?? []));
  let pointed = null;

  const marks = svg.querySelectorAll("[data-character], [data-of]");
  const shapes = svg.querySelectorAll("[data-meeting], [data-title-of]");
  const rows = new Map([...document.querySelectorAll(".chapter li[id]")].map((row) => [row, castOf(row)]));

  function castOf(row) {
    return [...row.querySelectorAll(".who li")].map((item) => ({ item, name: item.firstChild.textContent }));
  }

  const isLit = (name) => name === pointed || pinned.has(name);
  const isFollowing = () => pointed !== null || pinned.size > 0;

  function light() {
    svg.classList.toggle("is-following", isFollowing());
    for (const mark of marks) mark.classList.toggle("is-lit", isLit(mark.dataset.character ?? mark.dataset.of));
    for (const shape of shapes) {
      const cast = rows.get(rowOf(numberOfMark(shape)));
      shape.classList.toggle("is-lit", cast?.some(({ name }) => isLit(name)) ?? false);
    }
    announce("follow");
  }

  function showPins() {
    for (const [name, { button }] of characters) button.setAttribute("aria-pressed", pinned.has(name));
    for (const [row, cast] of rows) {
      for (const { item, name } of cast) item.classList.toggle("is-lit", pinned.has(name));
      const lit = cast.find(({ name }) => pinned.has(name));
      if (row.classList.toggle("is-lit", Boolean(lit))) tint(row, lit.name);
    }
    control("unpin").hidden = pinned.size === 0;
    light();
  }

  // The toolbar also gives a name in whole that the chart has shortened.
  function describe() {
    const names = [...new Set([...pinned, pointed])].filter((name) => name !== null);
    figure.querySelector(".following [role=status]").textContent = names.length ? `Following ${names.join(", ")}` : "";
    figure.querySelector(".hint").hidden = names.length > 0;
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
    light();
  }

  for (const [name, { button }] of characters) {
    button.disabled = false;
    button.title = name;
    button.addEventListener("click", () => {
      toggle(name);
      if (pinned.has(name)) view.reveal([name]);
    });
    button.addEventListener("pointerenter", (event) => event.pointerType !== "touch" && point(name));
    button.addEventListener("focus", () => button.matches(":focus-visible") && point(name));
    for (const type of ["pointerleave", "blur"]) button.addEventListener(type, () => pointed === name && point(null));
  }
  control("unpin").addEventListener("click", () => {
    clear();
    storysite.chart.viewport.focus({ preventScroll: true }); // the button has gone
  });
  storysite.chart.on("follow", describe);
  if (pinned.size) showPins();
  if (!view.isRecalled) view.reveal([...pinned]);

  return { isLit, isFollowing, toggle, clear, point };
})();
