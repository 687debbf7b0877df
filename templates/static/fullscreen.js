// The chart alone. It fills the window, and the window fills the screen where the browser lets it.
"use strict";

(() => {
  const { figure, control, on } = storysite.chart;
  const button = control("full-screen");

  function setFull(isFull) {
    if (isFull === figure.matches(".is-full")) return;
    figure.classList.toggle("is-full", isFull);
    button.setAttribute("aria-pressed", isFull);
    // What is covered must not take the keyboard's focus.
    for (const covered of document.querySelectorAll(".masthead, main > :not(.chart), .colophon")) covered.inert = isFull;
    storysite.view.refresh();
    if (isFull) document.documentElement.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
  }

  button.addEventListener("click", () => setFull(!figure.matches(".is-full")));
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || setFull(false));
  on("leave", () => setFull(false));
})();
