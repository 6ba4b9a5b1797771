// Who gets a key or the wheel. The game keeps the browser from acting on all that reaches its
// canvas, so what is the browser's is stopped on the way there.

import { isFramed } from "./page.js";

const MODIFIERS = ["Control", "Meta", "Alt", "AltGraph", "Shift"];
// With Ctrl or Cmd. C, X and V are not here: the browser turns them into clipboard events.
const GAME_CHORDS = ["a", "o", "s", "y", "z", "Enter", "Backspace", "Delete", "Home", "End"];
const GAME_FUNCTION_KEYS = ["F1", "F8", "F9"];
const isMac = /Mac|iPhone|iPad/.test(navigator.platform);

// On a keyboard for another alphabet, a shortcut goes by the key's place.
function letterOf({ key, code }) {
  return (key > "~" ? code.replace("Key", "") : key).toLowerCase();
}

function isForGame(event) {
  const { key, ctrlKey, metaKey, altKey } = event;
  if (MODIFIERS.includes(key) || event.getModifierState("AltGraph")) return true;
  if (/^F\d+$/.test(key)) return GAME_FUNCTION_KEYS.includes(key);
  if (key.startsWith("Browser")) return false;
  if (ctrlKey || metaKey) {
    const chord = key.length === 1 ? letterOf(event) : key;
    return !altKey && (GAME_CHORDS.includes(chord) || key.startsWith("Arrow"));
  }
  // On a Mac, Option types characters. Elsewhere Alt leads to the address bar and the history.
  if (altKey) return isMac;
  // In a frame, Tab is the way out.
  return !(isFramed && key === "Tab");
}

// The game writes to `navigator.clipboard`, which a page has only over HTTPS or on localhost.
function provideClipboard(canvas) {
  const native = navigator.clipboard;
  function copyTheOldWay(text) {
    let isCopied = false;
    const fill = (event) => {
      event.clipboardData.setData("text/plain", text);
      event.preventDefault();
      event.stopImmediatePropagation();
      isCopied = true;
    };
    addEventListener("copy", fill, true);
    document.execCommand("copy");
    removeEventListener("copy", fill, true);
    if (!isCopied) prompt("The browser lets this page copy nothing. Copy it from here:", text);
    canvas.focus();
  }
  const writeText = async (text) => {
    try {
      await native.writeText(text);
    } catch {
      copyTheOldWay(text);
    }
  };
  const readText = () => native.readText();
  Object.defineProperty(navigator, "clipboard", { value: { writeText, readText } });
}

export function shareInput(canvas) {
  addEventListener("keydown", (event) => isForGame(event) || event.stopImmediatePropagation(), true);
  // A reader who scrolls past a frame must not get stuck in it, unless they have clicked in it.
  addEventListener("wheel", (event) => {
    if (isFramed && !event.ctrlKey && !document.hasFocus()) event.stopImmediatePropagation();
  }, true);
  addEventListener("focus", () => document.activeElement === document.body && canvas.focus());
  provideClipboard(canvas);
}
