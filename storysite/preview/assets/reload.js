// Keeps a page in step with `storysite serve`. The server says which version of the page it has, on
// connecting and at each change, so no update is missed while the page loads or the server restarts.
// The theme itself keeps zoom, scroll and pins over a reload.

const RETRY_MILLISECONDS = 500;
const SLOW_MILLISECONDS = 500;
const loaded = document.currentScript.dataset.version; // empty on a stand-in page
let leaving = false;
let latest;
let workSince = null;
let timer;

// Most saves are built before it is worth saying so.
function show(state = latest) {
  latest = state;
  workSince = state.work ? (workSince ?? performance.now()) : null;
  const wait = state.work ? workSince + SLOW_MILLISECONDS - performance.now() : 0;
  clearTimeout(timer);
  if (wait > 0) timer = setTimeout(show, wait);
  if (!leaving) showOverlay(wait > 0 ? { ...state, work: "" } : state);
}

function connect() {
  const socket = new WebSocket(location.origin.replace(/^http/, "ws") + location.pathname);
  socket.onmessage = ({ data }) => {
    const state = JSON.parse(data);
    if (leaving) return;
    if (state.moved) {
      leaving = true;
      location.replace(`/${state.moved}${location.search}${location.hash}`);
    } else if (state.version && state.version !== loaded) {
      leaving = true;
      location.reload();
    } else {
      const gone = loaded && !state.version && !state.work && !state.problems.some(isErrorHere);
      show({ ...state, gone, hasPage: Boolean(loaded) });
    }
  };
  socket.onclose = () => {
    show({ problems: [], stopped: true });
    setTimeout(reconnect, RETRY_MILLISECONDS);
  };
}

// Browsers wait ever longer after each WebSocket that fails, so a plain request knocks first.
function reconnect() {
  fetch("/.storysite/preview.js", { method: "HEAD", cache: "no-store" }).then(connect, () =>
    setTimeout(reconnect, RETRY_MILLISECONDS),
  );
}

addEventListener("pagehide", () => (leaving = true));
addEventListener("pageshow", () => (leaving = false));
connect();
