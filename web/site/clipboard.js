// Copying. It is said to be done only once the browser has done it.

import { ask, button, close } from "./ask.js";

// A page has it only over HTTPS, or on localhost.
const native = navigator.clipboard;

/**
 * @param {string} text
 * @returns {boolean}
 */
function copyTheOldWay(text) {
  /** @param {ClipboardEvent} event */
  const fill = (event) => {
    event.clipboardData?.setData("text/plain", text);
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  addEventListener("copy", fill, true);
  const isCopied = document.execCommand("copy");
  removeEventListener("copy", fill, true);
  return isCopied;
}

/**
 * @param {string} text
 * @returns {Promise<boolean>}
 */
async function tryToCopy(text) {
  try {
    await native.writeText(text);
    return true;
  } catch {
    return copyTheOldWay(text);
  }
}

/**
 * Where the browser refuses, the user gets the text and a button to try again with.
 * @param {string} text
 * @param {() => void} whenCopied
 * @returns {Promise<void>}
 */
export async function copyText(text, whenCopied) {
  if (await tryToCopy(text)) return whenCopied();
  const field = Object.assign(document.createElement("textarea"), { value: text, readOnly: true, ariaLabel: "Text to copy" });
  const again = async () => {
    field.select();
    if (!(await tryToCopy(text))) return ask("The browser lets this page copy nothing. Select the text, and copy it yourself.", field);
    close();
    whenCopied();
  };
  ask("The browser has not copied this yet.", field, button("Copy", again));
}

/**
 * The game's editors write to `navigator.clipboard` by themselves.
 * @returns {void}
 */
export function provideClipboard() {
  const writeText = (/** @type {string} */ text) => copyText(text, () => {});
  Object.defineProperty(navigator, "clipboard", { value: { writeText, readText: () => native.readText() } });
}
