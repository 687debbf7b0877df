// A reload, or the way back from another page, comes back to the same view.

function rememberView(state) {
  withStorage((storage, key) => storage.setItem(key, JSON.stringify(state)));
}

function recallView() {
  if (performance.getEntriesByType("navigation")[0]?.type === "navigate") return null;
  return withStorage((storage, key) => JSON.parse(storage.getItem(key)));
}

function withStorage(use) {
  try {
    return use(sessionStorage, `storysite view ${location.pathname}`);
  } catch {
    return null; // the reader's privacy settings forbid it
  }
}
