// Search and the tag filter. Both are in the URL, so that a selection can be shared and survives a reload.
"use strict";

(() => {
  const form = document.querySelector(".filter");
  if (!form) return;
  const search = form.elements.q;
  const buttons = [...form.querySelectorAll(".tags [aria-pressed]")];
  const nothing = document.querySelector(".nothing");
  const MOST_TAGS = 10;
  const wording = JSON.parse(form.dataset.words);
  const plurals = new Intl.PluralRules(form.dataset.language);

  function say(key, values) {
    const text = wording[key][plurals.select(values.count)] ?? wording[key].other ?? wording[key];
    return text.replace(/\{(\w+)\}/g, (_, name) => values[name]);
  }

  // "miserables" finds "Misérables".
  const plain = (text) => text.normalize("NFKD").replace(/[\u0300-\u036f]/g, "").replace(/’/g, "'").toLowerCase();
  const textsIn = (card, selector) => [...card.querySelectorAll(selector)].map((part) => part.textContent);
  const isPressed = (button) => button.getAttribute("aria-pressed") === "true";
  const chosenTags = () => buttons.filter(isPressed).map((button) => button.value);

  const cards = [...document.querySelectorAll(".card")].map((card) => ({
    card,
    text: plain([card.dataset.keywords, ...textsIn(card, "h3, .summary, .tag")].join(" ")),
    tags: textsIn(card, ".tag").map((tag) => tag.toLowerCase()),
  }));

  function filter() {
    const words = plain(search.value).split(/\s+/);
    const wanted = chosenTags().map((tag) => tag.toLowerCase());
    for (const { card, text, tags } of cards) {
      card.hidden = !(words.every((word) => text.includes(word)) && wanted.every((tag) => tags.includes(tag)));
    }
    for (const shelf of document.querySelectorAll(".shelf")) shelf.hidden = !shelf.querySelector(".card:not([hidden])");
    const found = cards.filter(({ card }) => !card.hidden).length;
    form.querySelector("[role=status]").textContent = say(found < cards.length ? "stories_found" : "story_count", { found, count: cards.length });
    nothing.hidden = found > 0;
  }

  function choose(query) {
    search.value = query.get("q") ?? "";
    for (const button of buttons) button.setAttribute("aria-pressed", query.getAll("tag").includes(button.value));
  }

  function change() {
    filter();
    const url = new URL(location);
    url.search = new URLSearchParams([...(search.value ? [["q", search.value]] : []), ...chosenTags().map((tag) => ["tag", tag])]);
    history.replaceState(null, "", url);
  }

  // Of many tags, the rarer ones wait behind a button.
  function foldTags() {
    const uses = new Map(buttons.map((button) => [button, cards.filter(({ tags }) => tags.includes(button.value.toLowerCase())).length]));
    const rare = [...buttons].sort((a, b) => uses.get(b) - uses.get(a)).slice(MOST_TAGS).filter((button) => !isPressed(button));
    if (rare.length < 3) return;
    const { more } = form.elements;
    const setFolded = (isFolded) => {
      for (const button of rare) button.hidden = isFolded;
      more.hidden = !isFolded;
    };
    more.textContent = say("more_tags", { count: rare.length });
    more.addEventListener("click", () => {
      setFolded(false);
      rare[0].focus();
    });
    setFolded(true);
  }

  search.addEventListener("input", change);
  form.addEventListener("submit", (event) => event.preventDefault());
  for (const button of buttons) button.addEventListener("click", () => {
    button.setAttribute("aria-pressed", !isPressed(button));
    change();
  });
  nothing.querySelector("button").addEventListener("click", () => {
    choose(new URLSearchParams());
    change();
    search.focus();
  });

  choose(new URLSearchParams(location.search));
  filter();
  foldTags();
  form.hidden = false;
})();
