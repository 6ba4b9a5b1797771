// What the page does for the game. The other half is src/platform/browser/page.rs.

import * as cover from "./cover.js";

export { showStop } from "./cover.js";
export { askForFiles, download } from "./files.js";
export * from "./storage.js";

export const isFramed = window.top !== window;

export function address() {
  return location.href.split("#")[0];
}

export function fragment() {
  return location.hash;
}

// It is a new entry of the history, so that Back leads to the link again.
export function forgetLink() {
  if (location.hash) history.pushState(null, "", address());
}

export function openLink(link) {
  window.open(address() + link, isFramed ? "_blank" : "_self", isFramed ? "noopener" : "");
}

export function setTitle(title) {
  if (document.title !== title) document.title = title;
}

export function userAgent() {
  return navigator.userAgent;
}

export function isWorkedByTouch() {
  return matchMedia("(pointer: coarse)").matches;
}

export function showGame() {
  performance.mark("first frame");
  cover.hide();
  if (!isFramed) document.getElementById("game").focus();
}

export function soon(work) {
  setTimeout(work);
}
