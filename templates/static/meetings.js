// A meeting's card, and the links between the chart and the list. Announces "meeting" when the card changes.
"use strict";

storysite.meetings = (() => {
  const { figure, svg, viewport, numberOfRow, rowOf, clamp, announce, on } = storysite.chart;
  const { view } = storysite;
  const card = figure.querySelector(".meeting-card");
  const GAP = 10;
  const OVERVIEW = 60; // pixels at the foot of the window that the overview may cover

  let shown = null; // the number of the meeting on the card
  let held = false; // the card stays, and can be clicked, until it is dismissed
  let anchor = 0; // where along the meeting the card points, in the chart's units

  const shapeOf = (number) => svg.querySelector(`[data-meeting="${number}"]`);

  function fill(number) {
    const link = Object.assign(document.createElement("a"), { href: `#meeting-${number}` });
    link.textContent = "Find it in the list";
    link.addEventListener("click", () => {
      hide();
      announce("leave");
    });
    card.replaceChildren(rowOf(number).querySelector(".details").cloneNode(true), link);
    card.setAttribute("aria-label", `Meeting ${number}`);
  }

  // Below the meeting if the window has room, else above it, else beside it, else as low as can be.
  function place() {
    const shape = shapeOf(shown).getBoundingClientRect();
    const frame = viewport.getBoundingClientRect();
    if (shape.right < frame.left || shape.left > frame.right) return hide();
    const { offsetWidth: width, offsetHeight: height } = card;
    const x = svg.getBoundingClientRect().left + anchor * view.scale();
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
    if (!rowOf(number)) return; // a theme may leave the list out
    if (number !== shown) {
      hide();
      fill(number);
    }
    [shown, anchor, held] = [number, x, hold];
    shapeOf(number).classList.add("is-current");
    card.classList.toggle("is-held", held);
    card.hidden = false;
    place();
    announce("meeting");
  }

  function hide() {
    if (shown === null) return;
    if (card.contains(document.activeElement)) viewport.focus({ preventScroll: true });
    shapeOf(shown).classList.remove("is-current");
    [shown, held] = [null, false];
    card.hidden = true;
    announce("meeting");
  }

  function locate(number) {
    const { x, y, width, height } = shapeOf(number).getBBox();
    view.bring({ x: x + width / 2, y: y + height / 2 });
    const { top, bottom } = shapeOf(number).getBoundingClientRect();
    if (top < 0 || bottom > innerHeight - OVERVIEW) figure.scrollIntoView();
    show(number, x + width / 2, true);
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest(".locate");
    if (link) {
      event.preventDefault();
      figure.scrollIntoView();
      locate(numberOfRow(link.parentElement));
      card.focus({ preventScroll: true });
    } else if (!event.target.closest(".viewport, .meeting-card, .tools")) {
      hide();
    }
  });
  on("view", () => shown !== null && place());

  return {
    castSize: (number) => rowOf(number)?.querySelectorAll(".who li").length ?? 0,
    isShown: () => shown !== null,
    held: () => (held ? shown : null),
    shapeOf,
    locate,
    hold: (number, x) => (number ? show(number, x, true) : hide()),
    glance(number, x) {
      if (!held) number ? show(number, x, false) : hide();
    },
    hide,
  };
})();
