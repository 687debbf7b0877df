// The drawing of the whole story in rows. A film's is in the page, a novel's is loaded when it is first
// wanted, and a story whose strip fits a screen has none.

function readWhole(chart) {
  const inPage = chart.figure.querySelector("template.whole");
  const address = chart.story.whole;
  let source = inPage?.content.firstElementChild; // never shown, so that copies of it are clean
  let drawing = null;
  let isReady = !address;
  let loading;

  async function load() {
    [source] = await loadCharts(chart, address);
    isReady = true; // also if the file is missing: Fit then shrinks the strip
  }

  const copy = () => source && applyStyles(chart.figure, document.importNode(source, true));

  return {
    exists: Boolean(inPage || address),
    isInPage: Boolean(inPage),
    isReady: () => isReady,
    load: () => (isReady ? Promise.resolve() : (loading ??= load())),
    drawing: () => (drawing ??= source && readDrawing(copy(), [...chart.buttons.keys()])),
    copy,
  };
}

// The SVGs in a file of views/, or none if it cannot be had. It is a script, as file:// allows no fetch.
function loadCharts({ figure }, address) {
  const script = element("script", { src: figure.dataset.root + address });
  script.dataset.onDemand = "";
  return new Promise((resolve) => {
    script.onload = script.onerror = () => {
      script.remove();
      resolve([...element("template", { innerHTML: script.charts ?? "" }).content.children]);
    };
    document.head.append(script);
  });
}
