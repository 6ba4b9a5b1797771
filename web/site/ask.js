// A dialog of the page's own. A browser grants a click in it what it may refuse to the game, which
// learns of a click only in its next frame.

const dialog = /** @type {HTMLDialogElement} */ (document.getElementById("ask"));

/**
 * @param {string} name
 * @param {() => void} act
 * @returns {HTMLButtonElement}
 */
export function button(name, act) {
  return Object.assign(document.createElement("button"), { textContent: name, onclick: act });
}

/** @returns {void} */
export function close() {
  dialog.close();
}

/**
 * @param {string} question
 * @param {...HTMLElement} ways
 * @returns {void}
 */
export function ask(question, ...ways) {
  const words = Object.assign(document.createElement("p"), { id: "question", textContent: question });
  dialog.replaceChildren(words, ...ways, button("Close", close));
  if (!dialog.open) dialog.showModal();
}

/**
 * Keeps what is copied, cut and pasted in `element` from the game, which listens to the whole page.
 * @param {HTMLElement} element
 * @returns {void}
 */
export function keepClipboardTo(element) {
  for (const kind of ["copy", "cut", "paste"]) element.addEventListener(kind, (event) => event.stopPropagation());
}

keepClipboardTo(dialog);
dialog.addEventListener("close", () => document.getElementById("game")?.focus());
