// Light and dark as the address asks for them, swatches, and styles where the host forbids inline ones.

// The scheme that `?scheme=` asks for, or null. A story that sets its own is drawn in no other.
function askedScheme(figure) {
  const asked = new URLSearchParams(location.search).get("scheme");
  return figure.dataset.scheme === "auto" && ["light", "dark"].includes(asked) ? asked : null;
}

function startStyles(figure, signal) {
  const scheme = askedScheme(figure) ?? figure.dataset.scheme;
  if (scheme !== "auto") document.documentElement.dataset.scheme = scheme;
  applyStyles(figure, figure.querySelector(".viewport > svg"));
  if (!forbidsInlineStyles(figure)) return;
  for (const swatch of document.querySelectorAll(".swatched[style]")) swatch.style.cssText = swatch.getAttribute("style");
  for (const svg of document.querySelectorAll("svg.swatches")) applyStyles(figure, svg);
  signal.addEventListener("abort", () => (document.adoptedStyleSheets = []));
}

// The swatch of a dashed or dotted line shows its pattern, which in `mono` is all that tells it apart.
function showDashes({ strip, buttons }) {
  for (const line of strip.svg.querySelectorAll("path[data-character][stroke-dasharray]")) {
    const button = buttons.get(line.dataset.character);
    if (button.querySelector("svg")) continue;
    button.insertAdjacentHTML("afterbegin", '<svg width="28" height="4" aria-hidden="true"><path d="M2 2H26"/></svg>');
    button.querySelector("path").setAttribute("stroke-dasharray", line.getAttribute("stroke-dasharray"));
  }
}

// A Content-Security-Policy may refuse the styles that a page has inline. Those set by a script still count.
function forbidsInlineStyles(figure) {
  return figure.querySelector(".cast [style]")?.style.length === 0 || document.adoptedStyleSheets?.length > 0;
}

// Readies an SVG for this page, and returns it.
function applyStyles(figure, svg) {
  const style = svg.querySelector("style");
  const scheme = askedScheme(figure);
  if (style && scheme) {
    const [always, never] = ["(min-width:0)", "(max-width:0)"];
    const query = /\(prefers-color-scheme: ?(\w+)\)/g;
    style.textContent = style.textContent.replace(query, (_, its) => (its === scheme ? always : never));
  }
  if (style && forbidsInlineStyles(figure)) {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync(style.textContent);
    adoptFonts(sheet);
    document.adoptedStyleSheets.push(sheet);
  }
  return svg;
}

// Such a policy refuses a font in a data: address too, but not one that is given as bytes.
function adoptFonts(sheet) {
  while (sheet.cssRules[0] instanceof CSSFontFaceRule) {
    const [family, weight, source] = ["font-family", "font-weight", "src"].map((name) => sheet.cssRules[0].style.getPropertyValue(name));
    const bytes = Uint8Array.from(atob(source.match(/base64,([^")]*)/)[1]), (letter) => letter.charCodeAt());
    document.fonts.add(new FontFace(family.replaceAll('"', ""), bytes, { weight: weight || "normal" }));
    sheet.deleteRule(0);
  }
}
