// On paper a chart is in rows: the whole story's if they name everyone, else rows that run on over pages.

function startPrinting(chart, whole, follow) {
  const { figure, control, listen } = chart;
  const sheets = element("div", { className: "sheets", dir: "ltr" });
  const AHEAD = 2000; // milliseconds after the start
  const MOST_AHEAD = 600; // meetings; the rows of a longer story are megabytes
  let loading;
  let loaded;

  const copy = () => whole.copy() ?? chart.copyStrip();

  function show(svgs) {
    sheets.replaceChildren(...svgs);
    for (const svg of sheets.children) follow.light(svg);
    figure.querySelector(".frame").after(sheets);
  }

  async function load() {
    const address = figure.dataset.print;
    const pages = address ? await loadCharts(address) : [];
    if (pages.length) return pages.map((svg) => applyStyles(figure, svg));
    await whole.load();
    return [copy()];
  }

  const loadOnce = async () => (loaded = await (loading ??= load()));

  async function prepare() {
    show(loaded ?? [copy()]);
    show(await loadOnce());
  }

  async function printWhenReady(event) {
    event.preventDefault();
    await prepare();
    print();
  }

  // Chromium waits for a file that is asked for as printing starts. Other browsers print what is there, so on a
  // computer they load it ahead.
  if (!/Chrome\/|Mobile/.test(navigator.userAgent) && chart.meetings.size <= MOST_AHEAD) {
    const timer = setTimeout(loadOnce, AHEAD);
    chart.signal.addEventListener("abort", () => clearTimeout(timer));
  }
  listen(window, "beforeprint", prepare);
  listen(window, "afterprint", () => sheets.remove());
  listen(matchMedia("print"), "change", ({ matches }) => (matches ? prepare() : sheets.remove()));
  listen(window, "keydown", (event) => {
    const isShortcut = event.key === "p" && (event.ctrlKey || event.metaKey) && !event.shiftKey && !event.altKey;
    if (isShortcut && figure.dataset.print) printWhenReady(event);
  });
  control("print")?.removeAttribute("hidden");
  control("print")?.addEventListener("click", printWhenReady);
}
