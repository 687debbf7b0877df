// Problems and progress, shown over the last good page. All text goes in as text, never as markup.

const SOURCE_WIDTH = 100;
const overlay = element("aside", "");
overlay.id = "storysite-preview";
overlay.setAttribute("aria-label", "Preview");
const problemsBox = element("div", "sp-problems");
problemsBox.setAttribute("aria-live", "assertive");
const statusBox = element("div", "sp-status");
statusBox.setAttribute("role", "status");
const offerText = element("span", "");
const offerButton = element("button", "", "Rearrange");
const offerClose = element("button", "sp-close", "×");
offerClose.setAttribute("aria-label", "Not now");
const offerBox = element("div", "sp-offer", offerText, offerButton, offerClose);
offerBox.setAttribute("role", "status");
overlay.append(element("style", "", STYLE), statusBox, problemsBox);
let declined = 0; // the saving that the author has turned down; only a clearly greater one is offered again
let shownProblems = "[]";

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children);
  return made;
}

function isErrorHere(problem) {
  return problem.here && problem.severity === "error";
}

function showOverlay(state) {
  showStatus(state);
  showOffer(state);
  const problems = JSON.stringify(state.problems);
  // Progress must not reopen a panel that the author has folded, nor scroll it.
  if (problems !== shownProblems) problemsBox.replaceChildren(...(state.problems.length ? [panel(state)] : []));
  shownProblems = problems;
  if (!state.problems.length && !statusBox.hasChildNodes() && !offerBox.parentNode) overlay.remove();
  else if (!overlay.isConnected) document.body.append(overlay);
}

function showStatus({ stopped, gone, work }) {
  statusBox.classList.toggle("sp-working", Boolean(work));
  if (stopped) {
    statusBox.replaceChildren("The preview has stopped. This page will catch up when it runs again.");
  } else if (gone) {
    const link = element("a", "", "All stories");
    link.href = "/";
    statusBox.replaceChildren(element("span", "", "This story has been renamed or deleted. ", link));
  } else {
    statusBox.replaceChildren(...(work ? [work] : []));
  }
}

function showOffer(state) {
  const { offer, work, problems } = state;
  const saving = offer ? offer.shown - offer.fresh : 0;
  if (saving <= 1.5 * declined || work || problems.some(isErrorHere)) return offerBox.remove();
  const text = `A fresh arrangement has ${offer.fresh} ${offer.objective} crossing${offer.fresh === 1 ? "" : "s"} instead of ${offer.shown}.`;
  if (offerText.textContent !== text) offerText.textContent = text;
  offerClose.onclick = () => {
    declined = saving;
    showOverlay(state);
  };
  if (!offerBox.parentNode) problemsBox.before(offerBox);
}

function panel({ problems, hasPage }) {
  const errors = problems.filter(isErrorHere).length;
  const warnings = problems.filter((problem) => problem.severity === "warning").length;
  const elsewhere = problems.length - errors - warnings;
  const counts = [count(errors, "error"), count(warnings, "warning"), count(elsewhere, "error", " elsewhere")];
  const heading = element("summary", "", element("strong", "", counts.filter(Boolean).join(", ")));
  if (errors && hasPage) heading.append(element("span", "sp-aside", "Showing the last good version"));
  const list = element("ol", "", ...problems.map(item));
  list.tabIndex = 0; // so that a keyboard can scroll it
  const details = element("details", errors || elsewhere ? "sp-error" : "sp-warning", heading, list);
  details.open = errors > 0;
  details.addEventListener("keydown", ({ key }) => key === "Escape" && (details.open = false));
  return details;
}

function count(number, noun, where = "") {
  return number ? `${number} ${noun}${number === 1 ? "" : "s"}${where}` : "";
}

function item(problem) {
  const { path, line, column, severity, message, source_line: source, suggestion } = problem;
  return element(
    "li",
    `sp-${severity}`,
    element("p", "sp-place", element("b", "", severity), " ", sourceLink(problem, line, column, `${path}:${line}:${column}`)),
    element("p", "sp-message", message),
    ...(source ? [excerpt(source, line, column)] : []),
    ...(suggestion ? [element("p", "sp-suggestion", suggestion)] : []),
  );
}

// The word itself is marked: a caret beneath would drift under wide or right-to-left text.
function excerpt(source, line, column) {
  const letters = Array.from(source);
  const at = Math.min(column - 1, letters.length);
  const start = Math.max(0, at - SOURCE_WIDTH);
  const end = at + SOURCE_WIDTH;
  const before = (start ? "…" : "") + letters.slice(start, at).join("");
  const rest = letters.slice(at, end).join("") + (end < letters.length ? "…" : "");
  const word = rest.match(/^(#?[\p{L}\p{M}\p{N}_]+|.)/su)?.[0] ?? " ";
  const code = element("code", "", before, element("mark", "", word), rest.slice(word.length));
  return element("pre", "", element("span", "sp-line", String(line)), code);
}
