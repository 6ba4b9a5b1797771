// Plays an example in the page. Until a reader asks for that, the game is not loaded.

// A download has the manual as files, with no site around it.
const hasGame = location.protocol !== "file:";

/**
 * Shows `element` below the paragraph of `link`, in the place of whatever was shown so before.
 * @param {HTMLAnchorElement} link
 * @param {HTMLElement} element
 * @returns {void}
 */
function showBelow(link, element) {
  document.getElementById("player")?.remove();
  element.id = "player";
  (link.closest("table, p, li") ?? link).after(element);
  element.scrollIntoView({ block: "nearest" });
}

/**
 * @param {HTMLAnchorElement} link
 * @returns {void}
 */
function play(link) {
  const frame = document.createElement("iframe");
  frame.title = "The example, playing";
  frame.src = `${link.href}&embed`;
  showBelow(link, frame);
}

/**
 * @param {HTMLAnchorElement} link
 * @returns {void}
 */
function offerCopy(link) {
  const field = document.createElement("input");
  field.readOnly = true;
  field.value = link.hash;
  const label = document.createElement("label");
  label.append("Copy this link, and paste it into Cratefort's window with Ctrl+V.", field);
  showBelow(link, label);
  field.focus();
  field.select();
}

document.addEventListener("click", (event) => {
  const link = event.target instanceof Element ? event.target.closest("a") : null;
  if (!link?.hash.startsWith("#v1") || event.ctrlKey || event.metaKey || event.shiftKey) return;
  if (hasGame && !link.classList.contains("play")) return;
  event.preventDefault();
  (hasGame ? play : offerCopy)(link);
});

if (hasGame) {
  // The lesson stays open beside its exercise.
  document.querySelectorAll("main a[href*='#v1/']").forEach((link) => link.setAttribute("target", "_blank"));
  const toGame = document.createElement("a");
  Object.assign(toGame, { id: "to-game", href: "../index.html", textContent: "To the game" });
  document.querySelector(".right-buttons")?.append(toGame);
}
