// Starts and stops a story's chart. The files of this folder only declare functions, so their order is free.
// A build joins them into static/storysite.js: browsers refuse to load modules from file://.

// Makes the page's chart interactive. `saved` is what an earlier `stop` gave, to go on from the same view.
// `loaded` has the whole story's drawing, if that is there already.
function startChart(figure, saved, loaded) {
  const running = new AbortController();
  startStyles(figure, running.signal);
  const chart = readChart(figure, running.signal);
  showDashes(chart);
  const whole = readWhole(chart, loaded);
  const view = startView(chart, whole, saved);
  const follow = startFollowing(chart, view);
  const cards = startCards(chart, view, whole.exists);
  startGestures(chart, view);
  startSteps(chart, view, follow, cards);
  const names = startNames(chart, view, follow);
  startPointer(chart, view, follow, cards, names);
  startOverview(chart, view, follow);
  startFullScreen(chart, view);
  startPng(chart);
  startPrinting(chart, whole, follow);
  startSnippet(chart);
  if (!saved) view.revealLines(follow.pinned());
  chart.listen(window, "pagehide", () => rememberView(view.state()));

  return {
    figure,
    // The drawing that is on show: the strip, or the whole story.
    get svg() {
      return view.drawing().svg;
    },
    // Brings a meeting into view, without zooming or opening its card.
    reveal: view.revealMeeting,
    // Lets go of the window and the document, so that the figure can be thrown away. Gives the view.
    stop() {
      running.abort();
      return view.state();
    },
  };
}

// The one global. `chart` is null on a page that has none, and after `stop`.
window.storysite = {
  chart: null,
  // Loads what the chart of another version of this page needs, for `start` to show it at once.
  async prepare(page) {
    const { whole, opensWhole } = page.querySelector(".chart[data-story]")?.dataset ?? {};
    const { figure } = this.chart ?? {};
    const isWanted = figure?.dataset.whole ? figure.matches(".is-whole") : opensWhole !== undefined;
    if (whole && isWanted) return loadCharts(whole);
  },
  start(saved, prepared) {
    const figure = document.querySelector(".chart[data-story]:not(.is-live)");
    if (figure) this.chart = startChart(figure, saved, prepared);
  },
  stop() {
    const saved = this.chart?.stop();
    this.chart = null;
    return saved;
  },
};
window.storysite.start(recallView(), [...document.scripts].filter((script) => script.charts).map(chartsIn)[0]);
