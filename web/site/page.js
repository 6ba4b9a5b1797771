// What the page does for the game. The other half is src/platform/browser/page.rs.

import { copyText } from "./clipboard.js";
import * as cover from "./cover.js";
import { openFetched, tell } from "./cratefort.js";
import { address, isFramed } from "./history.js";
import { loadPack } from "./packs.js";

export { showBrokenLink, showStop } from "./cover.js";
export { askForFiles, download } from "./files.js";
export { address, note, showAddress } from "./history.js";
export { takePacks } from "./packs.js";
export { hush, playSound } from "./sound.js";
export * from "./storage.js";
export { stopTyping } from "./typing.js";

const lessMotion = matchMedia("(prefers-reduced-motion: reduce)");

export function isInFrame() {
  return isFramed;
}

export function fragment() {
  return location.hash;
}

export function copy(text, news) {
  copyText(text, () => tell(news));
}

export function announce(text) {
  const news = document.getElementById("news");
  news.append(Object.assign(document.createElement("p"), { textContent: text }));
  if (news.children.length > 8) news.firstChild.remove();
}

export function wishesLessMotion() {
  return lessMotion.matches;
}

export function openLink(link) {
  window.open(address() + link, isFramed ? "_blank" : "_self", isFramed ? "noopener" : "");
}

export function openTab(address) {
  return Boolean(window.open(address, "_blank"));
}

export function fetchPack(name, link) {
  loadPack(name).finally(() => openFetched(link));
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
