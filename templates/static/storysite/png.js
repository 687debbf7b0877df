// The chart as a PNG, made in the browser so that a build need not make one.

function startPng({ strip: { svg, width, height }, control }) {
  const untouched = svg.cloneNode(true);

  async function downloadPng() {
    const picture = new Image();
    picture.src = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(untouched)], { type: "image/svg+xml" }));
    await picture.decode();
    // Twice the size, or the largest canvas that every browser allows.
    const scale = Math.min(2, 16384 / Math.max(width, height), Math.sqrt(16e6 / (width * height)));
    const canvas = Object.assign(document.createElement("canvas"), { width: width * scale, height: height * scale });
    canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(picture.src);
    const name = decodeURIComponent(location.pathname.split("/").pop()).replace(/(\.html)?$/, ".png");
    canvas.toBlob((png) => Object.assign(document.createElement("a"), { href: URL.createObjectURL(png), download: name }).click());
  }

  control("png").hidden = false;
  control("png").addEventListener("click", downloadPng);
}
