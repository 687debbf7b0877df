// The chart alone. It fills the window, and the window fills the screen where the browser lets it.

function startFullScreen({ figure, control, listen, on }, view) {
  const button = control("full-screen");

  function setFull(isFull) {
    if (isFull === figure.matches(".is-full")) return;
    figure.classList.toggle("is-full", isFull);
    button.setAttribute("aria-pressed", isFull);
    // What is covered must not take the keyboard's focus.
    for (const covered of document.querySelectorAll(".masthead, main > :not(.chart), .colophon")) covered.inert = isFull;
    view.refresh();
    if (isFull) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  // An embedded chart fills its frame already.
  button.hidden = figure.matches(".is-embedded") && !document.fullscreenEnabled;
  button.addEventListener("click", () => setFull(!figure.matches(".is-full")));
  listen(document, "fullscreenchange", () => document.fullscreenElement || setFull(false));
  on("leave", () => setFull(false));
}
