// The tab's history. Below whatever is open there is always an entry for the gallery.

export const isFramed = window.top !== window;

/** @returns {string} The page's address, up to the `#`. */
export function address() {
  return location.href.split("#")[0];
}

/** @returns {string} */
export function note() {
  return String(history.state?.note ?? "");
}

/**
 * @param {string} fragment
 * @param {string | undefined} note The gallery has none.
 * @returns {void}
 */
export function showAddress(fragment, note) {
  // A frame shares its history with the page around it.
  if (isFramed) return;
  // An entry with no state has come from outside, and there is no gallery below it yet.
  if (note && !history.state) history.replaceState({}, "", address());
  const staysOnScreen = Boolean(note) === Boolean(history.state?.note);
  history[staysOnScreen ? "replaceState" : "pushState"]({ note }, "", address() + fragment);
}
