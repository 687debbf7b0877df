// The chart as a PNG, made in the browser so that a build need not make one.

function startPng({ figure, strip: { width, height }, copyStrip, control }) {
  if (!control("png")) return;

  async function decoded(src) {
    const picture = element("img", { src });
    await picture.decode();
    return picture;
  }

  async function downloadPng() {
    const blob = URL.createObjectURL(new Blob([new XMLSerializer().serializeToString(copyStrip())], { type: "image/svg+xml" }));
    // A host may forbid pictures from a blob; from file://, only those can be read back from a canvas.
    const picture = await decoded(blob).catch(() => decoded(figure.querySelector('.downloads [href$=".svg"]').href));
    const [wide, high] = picture.src === blob ? [width, height] : [picture.naturalWidth, picture.naturalHeight];
    // Twice the size, or the largest canvas that every browser allows.
    const scale = Math.min(2, 16384 / Math.max(wide, high), Math.sqrt(16e6 / (wide * high)));
    const canvas = element("canvas", { width: wide * scale, height: high * scale });
    canvas.getContext("2d").drawImage(picture, 0, 0, canvas.width, canvas.height);
    URL.revokeObjectURL(blob);
    const name = decodeURIComponent(location.pathname.split("/").pop()).replace(/(\.html)?$/, ".png");
    canvas.toBlob((png) => element("a", { href: URL.createObjectURL(png), download: name }).click());
  }

  control("png").hidden = false;
  control("png").addEventListener("click", downloadPng);
}
