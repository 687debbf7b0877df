// On paper, a long chart is cut into strips, each with the names of its lines: whole, it could not be read.
"use strict";

(() => {
  const { figure, svg, width, height } = storysite.chart;
  const MARGIN = 110; // for the names
  const LONGEST = Math.max(1150, 0.8 * height, width / 30);
  const count = Math.ceil(width / LONGEST - 0.15);
  const span = width / count;

  function element(tag, attributes, ...children) {
    const made = document.createElementNS(svg.namespaceURI, tag);
    for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
    made.append(...children);
    return made;
  }

  function label({ name, y }) {
    const letters = [...name];
    const text = letters.length > 16 ? `${letters.slice(0, 15).join("")}…` : name;
    return element("text", { x: -6, y: y + 4, "text-anchor": "end", "font-size": 12 }, text);
  }

  function strip(index) {
    const part = { width: span, height, viewBox: `${index * span} 0 ${span} ${height}` };
    return element(
      "svg",
      { viewBox: `${-MARGIN} 0 ${span + MARGIN} ${height}` },
      element("svg", part, element("use", { href: `#${svg.id}` })),
      ...storysite.names.namesAt(index * span, 1).map(label),
    );
  }

  if (count < 2) return;
  const strips = Object.assign(document.createElement("div"), { className: "strips" });
  addEventListener("beforeprint", () => {
    svg.id = "whole-chart";
    strips.replaceChildren(...Array.from({ length: count }, (_, index) => strip(index)));
    figure.querySelector(".stage").after(strips);
  });
  addEventListener("afterprint", () => strips.remove());
})();
