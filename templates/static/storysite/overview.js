// A long chart in small under the chart itself: it shows the part in view, and moves it.

function startOverview({ figure, viewport, strip, buttons, signal, listen, on }, view, follow) {
  const { svg, width } = strip;
  const overview = figure.querySelector(".overview");
  const track = overview.firstElementChild;
  const [canvas, frame] = track.children;

  function paint() {
    if (overview.hidden || view.drawing() !== strip) return;
    canvas.width = track.clientWidth * devicePixelRatio;
    canvas.height = track.clientHeight * devicePixelRatio;
    const { y, height } = svg.querySelector(".storyline-lines").getBBox();
    const margin = 4 + height / 10;
    const shrink = new DOMMatrix().scale(canvas.width / width, canvas.height / (height + 2 * margin)).translate(0, margin - y);
    const pen = canvas.getContext("2d");
    for (const line of svg.querySelectorAll("path[data-character]")) {
      const name = line.dataset.character;
      const path = new Path2D();
      path.addPath(new Path2D(line.getAttribute("d")), shrink);
      pen.strokeStyle = getComputedStyle(buttons.get(name)).getPropertyValue("--swatch");
      const weight = follow.isLit(name) ? 3 : Math.min(Number(line.getAttribute("stroke-width") ?? 2), 3.4);
      pen.lineWidth = (devicePixelRatio * weight ** 2) / 7; // squared, or the many would drown the leads
      pen.globalAlpha = !follow.isFollowing() ? 0.85 : follow.isLit(name) ? 1 : 0.2;
      pen.stroke(path);
    }
  }

  function update() {
    if (view.drawing() !== strip) return void (overview.hidden = true);
    const [chart, seen] = [svg.getBoundingClientRect(), viewport.getBoundingClientRect()];
    // Once shown it stays, so that zooming out does not move the page.
    overview.hidden &&= chart.width <= seen.width + 1;
    frame.style.left = `${(100 * Math.max(0, seen.left - chart.left)) / chart.width}%`;
    frame.style.right = `${(100 * Math.max(0, chart.right - seen.right)) / chart.width}%`;
  }

  function seek({ clientX }) {
    const { left, width: length } = track.getBoundingClientRect();
    view.bring({ x: ((clientX - left) / length) * width, y: view.toChart(view.middle()).y });
  }

  track.addEventListener("pointerdown", (event) => {
    track.setPointerCapture(event.pointerId);
    seek(event);
  });
  track.addEventListener("pointermove", (event) => track.hasPointerCapture(event.pointerId) && seek(event));

  on("view", update);
  on("follow", paint);
  listen(matchMedia("(prefers-color-scheme: dark)"), "change", paint);
  const resizing = new ResizeObserver(paint);
  resizing.observe(track);
  signal.addEventListener("abort", () => resizing.disconnect());
  update();
}
