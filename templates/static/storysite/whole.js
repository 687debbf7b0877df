// The drawing of the whole story in rows. A film's page loads it at once and a novel's when it is first
// wanted. A story whose strip fits a screen has none.

// `loaded` is what `loadCharts` gave for it, if that has been done.
function readWhole({ figure, buttons }, loaded) {
  const address = figure.dataset.whole;
  let source = loaded?.[0]; // never shown, so that copies of it are clean
  let drawing;
  let isReady = Boolean(loaded) || !address;
  let loading;

  async function load() {
    [source] = await loadCharts(address);
    isReady = true; // also if the file is missing: Fit then shrinks the strip
  }

  const copy = () => source && applyStyles(figure, document.importNode(source, true));

  return {
    exists: Boolean(address),
    opens: () => "opensWhole" in figure.dataset && Boolean(source),
    isReady: () => isReady,
    load: () => (isReady ? Promise.resolve() : (loading ??= load())),
    drawing: () => (drawing ??= source && readDrawing(copy(), [...buttons.keys()])),
    copy,
  };
}

// The SVGs in a file of views/, or none if it cannot be had. It is a script, as file:// allows no fetch.
function loadCharts(address) {
  const script = element("script", { src: address });
  return new Promise((resolve) => {
    script.onload = script.onerror = () => {
      script.remove();
      resolve(chartsIn(script));
    };
    document.head.append(script);
  });
}

function chartsIn(script) {
  return [...element("template", { innerHTML: script.charts ?? "" }).content.children];
}
