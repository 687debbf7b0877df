// What every part works on: the figure's elements, the story, and the events between the parts.

// Listeners added with `listen` end when `signal` aborts. Those on the figure's own elements go with it.
function readChart(figure, signal) {
  const viewport = figure.querySelector(".viewport");
  const untouched = viewport.querySelector("svg").cloneNode(true);
  const story = JSON.parse(figure.dataset.story);
  const nameOf = (index) => story.characters[index];
  const listen = (target, type, listener, options) => target.addEventListener(type, listener, { ...options, signal });

  // Of the characters and items, by name, most prominent first.
  const buttons = new Map([...figure.querySelectorAll(".cast button")].map((button) => [button.value, button]));
  // By number, in the chart's order. `followable` has the cast and the items that they carry there.
  const meetings = new Map(story.meetings.map(({ cast, leaves = [], dies = [], items = [], ...details }) => {
    const people = { cast: cast.map(nameOf), leaves: leaves.map(nameOf), dies: dies.map(nameOf) };
    const carried = items.map((index) => story.items[index][0]);
    return [details.number, { ...details, ...people, carried, followable: [...people.cast, ...carried] }];
  }));

  // Gives an element the `--swatch` of a character or an item.
  function tint(element, name) {
    const { style } = buttons.get(name);
    return swatched(element, style.getPropertyValue("--light"), style.getPropertyValue("--dark"));
  }

  figure.classList.add("is-live");
  figure.querySelector(".toolbar").hidden = false;

  return {
    figure,
    viewport,
    story,
    strip: readDrawing(viewport.querySelector("svg"), [...buttons.keys()]),
    copyStrip: () => untouched.cloneNode(true),
    buttons,
    leads: story.leads?.map(nameOf) ?? [],
    meetings,
    signal,
    listen,
    tint,
    ...readWords(figure),
    // A meeting's row in the list, which a theme may leave out.
    rowOf: (number) => document.getElementById(`meeting-${number}`),
    control: (name) => figure.querySelector(`button[name="${name}"]`),
    announce: (type, detail) => figure.dispatchEvent(new CustomEvent(`storysite:${type}`, { detail, bubbles: true })),
    on: (type, listener) => listen(figure, `storysite:${type}`, listener),
  };
}

function clamp(value, low, high) {
  return Math.max(low, Math.min(value, high));
}

// A new element. Children that are strings become text, and empty ones are left out.
function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children.filter(Boolean));
  return made;
}

function swatched(target, light, dark) {
  target.classList.add("swatched");
  target.style.setProperty("--light", light ?? "");
  target.style.setProperty("--dark", dark ?? "");
  return target;
}
