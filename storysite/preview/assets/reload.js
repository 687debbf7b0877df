// Keeps a page in step with `storysite serve`. The server says which version of the page it has, on
// connecting and at each change, so no update is missed while the page loads or the server restarts.
// The theme itself keeps zoom, scroll and pins over a reload or a swap.

const RETRY_MILLISECONDS = 500;
const SLOW_MILLISECONDS = 200; // besides what the server waits before it tells of work
const LEAVING_MILLISECONDS = 6000; // longer than the server keeps a request waiting
const canSwap = "swap" in document.currentScript.dataset;
let loaded = document.currentScript.dataset.version; // empty on a stand-in page
let swapping = false;
let leaving = false;
let told; // the server's last word, while it runs
let latest;
let workSince = null;
let timer;
let socket;
const renewLinks = startLinks(() => told);
const followEdit = startEdits(() => told);

// Most saves are built before it is worth saying so.
function show(state = latest) {
  latest = state;
  workSince = state.work ? (workSince ?? performance.now()) : null;
  const wait = state.work ? workSince + SLOW_MILLISECONDS - performance.now() : 0;
  clearTimeout(timer);
  if (wait > 0) timer = setTimeout(show, wait);
  if (!leaving) showOverlay(wait > 0 ? { ...state, work: "" } : state);
}

function catchUp() {
  if (leaving || swapping || !told) return;
  if (told.moved) {
    leaving = true;
    location.replace(`/${told.moved}${location.search}${location.hash}`);
  } else if (told.version && told.version !== loaded) {
    update();
  } else {
    const gone = loaded && !told.version && !told.work && !told.problems.some(isErrorHere);
    show({ ...told, gone, hasPage: Boolean(loaded) });
    renewLinks();
    if (document.readyState === "complete") followEdit();
  }
}

async function update() {
  swapping = true;
  const version = canSwap && (await swap(told.page).catch(() => null));
  swapping = false;
  if (version) {
    loaded = version;
    catchUp();
  } else if (!leaving) {
    leaving = true;
    location.reload();
  }
}

function connect() {
  socket = new WebSocket(location.origin.replace(/^http/, "ws") + location.pathname);
  socket.onmessage = ({ data }) => {
    told = JSON.parse(data);
    catchUp();
  };
  socket.onclose = () => {
    told = null;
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

function stay() {
  leaving = false;
  catchUp();
}

// A reload would cancel the author's click on a link. The click may also come to nothing, so wait only so long.
// Not "beforeunload": with a listener for that, Chromium can hang when it closes a tab that is reloading.
window.navigation?.addEventListener("navigate", ({ destination, downloadRequest }) => {
  if (destination.sameDocument || downloadRequest !== null || !/^https?:/.test(destination.url)) return;
  leaving = true;
  setTimeout(stay, LEAVING_MILLISECONDS);
});
addEventListener("pageshow", ({ persisted }) => persisted && stay());
addEventListener("load", catchUp);
offerButton.addEventListener("click", () => socket.send("rearrange"));
connect();
