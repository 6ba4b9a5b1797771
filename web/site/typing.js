// The system's keyboard. It opens only for a real field, and only while a tap is being handled. So
// a tap on one of the game's fields brings up its twin, at the top, where no keyboard can cover it.

import { keepClipboardTo } from "./ask.js";

/**
 * @typedef {object} Game
 * @property {(x: number, y: number) => string | undefined} beginTyping
 * @property {(text: string) => void} typeText
 * @property {() => void} typeEnter
 * @typedef {{ name: string, text: string, hasLines: boolean }} Field
 */

// A touch that goes further, or lasts longer, is no tap.
const MOST_PIXELS = 8;
const MOST_MILLISECONDS = 700;

const sheet = /** @type {HTMLElement} */ (document.getElementById("typing"));
const label = /** @type {HTMLLabelElement} */ (sheet.querySelector("label"));

/** @returns {void} */
export function stopTyping() {
  if (sheet.hidden) return;
  sheet.hidden = true;
  document.getElementById("game")?.focus();
}

/**
 * @param {Game} game
 * @param {Field} field
 * @returns {void}
 */
function startTyping(game, { name, text, hasLines }) {
  const twin = document.createElement(hasLines ? "textarea" : "input");
  Object.assign(twin, { value: text, enterKeyHint: hasLines ? "enter" : "go", autocapitalize: "off", spellcheck: false });
  twin.setAttribute("autocorrect", "off");
  twin.oninput = () => game.typeText(twin.value);
  twin.onkeydown = ({ key, isComposing }) => {
    const isEntered = key === "Enter" && !hasLines && !isComposing;
    if (isEntered) game.typeEnter();
    if (isEntered || key === "Escape") stopTyping();
  };
  label.replaceChildren(name, twin);
  sheet.hidden = false;
  twin.focus({ preventScroll: true });
  twin.setSelectionRange(text.length, text.length);
}

/**
 * @param {Game} game
 * @param {HTMLElement} canvas
 * @returns {void}
 */
export function listenForTyping(game, canvas) {
  let start = { x: 0, y: 0, time: 0 };
  canvas.addEventListener("touchstart", ({ changedTouches: [touch], timeStamp }) => {
    start = { x: touch.clientX, y: touch.clientY, time: timeStamp };
    stopTyping();
  });
  canvas.addEventListener("touchend", ({ changedTouches: [touch], timeStamp }) => {
    const distance = Math.hypot(touch.clientX - start.x, touch.clientY - start.y);
    const isTap = distance < MOST_PIXELS && timeStamp - start.time < MOST_MILLISECONDS;
    const field = isTap && game.beginTyping(start.x, start.y);
    if (field) startTyping(game, JSON.parse(field));
  });
  sheet.querySelector("button")?.addEventListener("click", stopTyping);
  keepClipboardTo(sheet);
}
