// What covers the canvas while the game loads, and when it can't go on. All of it is set as text.

const element = (id) => document.getElementById(id);
let hasFailed = false;

export function showLoading(status, bytes) {
  element("status").textContent = status;
  element("progress").value = bytes;
}

export function hide() {
  element("cover").hidden = !hasFailed;
}

// Only the first failure is shown, since the others follow from it.
export function showFailure(what, advice, details = "") {
  if (hasFailed) return;
  hasFailed = true;
  element("status").textContent = what;
  element("advice").textContent = advice;
  element("details").textContent = details;
  element("details").hidden = !details;
  element("progress").hidden = true;
  element("ways-on").hidden = false;
  element("gallery").hidden = !location.hash;
  element("cover").hidden = false;
}

export function showStop(cause) {
  showFailure("The game has stopped.", "Reload to go on from what this browser has kept.", cause);
}

export function showBrokenLink(reason) {
  showFailure(reason, "");
  element("ways-on").hidden = true;
  element("game").hidden = true;
  addEventListener("hashchange", () => location.reload());
}

element("reload").onclick = () => location.reload();
element("gallery").onclick = () => location.assign(location.href.split("#")[0]);
