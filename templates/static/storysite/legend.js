// Brings the legend of places along when a scrolled chart comes to rest.

function startLegend({ figure, viewport, strip, on }, view) {
  const legend = strip.svg.querySelector(".storyline-legend");
  const edge = figure.querySelector(".edge-names");
  const REST = 120; // milliseconds; moving it on every frame would make it tremble
  let resting;

  function move() {
    const { x, width } = legend.getBBox();
    const fits = (x + width) * view.scale() <= viewport.clientWidth - edge.offsetWidth;
    const left = view.toChart({ clientX: edge.getBoundingClientRect().right, clientY: 0 }).x;
    legend.style.translate = fits && !edge.hidden ? `${left}px` : "";
  }

  if (!legend) return;
  on("view", () => {
    clearTimeout(resting);
    resting = setTimeout(move, REST);
  });
}
