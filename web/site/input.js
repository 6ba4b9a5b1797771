// Who gets a key or the wheel. The game keeps the browser from acting on all that reaches its
// canvas, so what is the browser's is stopped on the way there.

import { provideClipboard } from "./clipboard.js";
import { isFramed } from "./history.js";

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
  // Windows takes Ctrl with Alt for AltGr.
  if (ctrlKey && altKey && /^[^\p{L}\d]$/u.test(key)) return true;
  if (ctrlKey || metaKey) {
    const chord = key.length === 1 ? letterOf(event) : key;
    return !altKey && (GAME_CHORDS.includes(chord) || key.startsWith("Arrow"));
  }
  // On a Mac, Option types characters. Elsewhere Alt leads to the address bar and the history.
  if (altKey) return isMac;
  // In a frame, Tab is the way out.
  return !(isFramed && key === "Tab");
}

export function shareInput(canvas) {
  addEventListener("keydown", (event) => isForGame(event) || event.stopImmediatePropagation(), true);
  // A reader who scrolls past a frame must not get stuck in it, unless they have clicked in it.
  addEventListener("wheel", (event) => {
    if (isFramed && !event.ctrlKey && !document.hasFocus()) event.stopImmediatePropagation();
  }, true);
  addEventListener("focus", () => document.activeElement === document.body && canvas.focus());
  provideClipboard();
}
