// The HTML that puts this chart into another page, with a full address, and a button that copies it.

function startSnippet({ figure, control, say }) {
  const code = figure.querySelector(".embedding textarea");
  if (!code) return;
  const button = control("copy");
  code.textContent = code.value.replace(/src="(\.\.[^"]*)"/, (_, path) => `src="${new URL(path, location)}"`);
  code.addEventListener("focus", () => code.select());
  button.hidden = false;
  button.addEventListener("click", async () => {
    code.select();
    // Without HTTPS, or without leave, there is only the old way.
    const isCopied = await Promise.resolve()
      .then(() => navigator.clipboard.writeText(code.value))
      .then(() => true, () => document.execCommand("copy"));
    button.textContent = say(isCopied ? "copied" : "copy");
  });
  figure.querySelector(".embedding").addEventListener("toggle", () => (button.textContent = say("copy")));
}
