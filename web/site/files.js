// Uploads, dropped files and downloads.

import { ask, button, close } from "./ask.js";

// One byte more than the game takes, so that it can name its limit.
const MOST_BYTES = (16 << 20) + 1;
const input = document.getElementById("upload");

export function askForFiles(extensions) {
  input.accept = extensions;
  // Choosing the same file again has to count as a change.
  input.value = "";
  try {
    // Unlike a click, this says when the browser refuses.
    input.showPicker();
  } catch {
    ask("The browser wants to be asked once more.", button("Choose files…", () => (input.click(), close())));
  }
}

const waiting = [];

// Of several downloads at once, some browsers start only one. So each then gets a button.
export function download(name, bytes) {
  // The bytes lie in the game's memory, which it will use again.
  if (waiting.push({ name, bytes: bytes.slice() }) > 1) return;
  setTimeout(() => {
    const files = waiting.splice(0);
    if (files.length === 1) return startDownload(files[0]);
    ask(`There are ${files.length} files to download.`, ...files.map((file) => button(file.name, () => startDownload(file))));
  });
}

function startDownload({ name, bytes }) {
  const link = document.createElement("a");
  link.href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  link.download = name;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

export function listenForFiles(game) {
  async function upload(files, wasDropped) {
    const read = async (file) => new Uint8Array(await file.slice(0, MOST_BYTES).arrayBuffer());
    const contents = await Promise.all(files.map((file) => read(file).catch(() => null)));
    const unreadable = files[contents.indexOf(null)];
    if (unreadable) {
      game.failUpload(`The browser can't read ${unreadable.name}. If it is a folder, choose the files in it.`);
    } else if (files.length > 0) {
      files.forEach((file, index) => game.addUpload(file.name, contents[index]));
      game.finishUpload(wasDropped);
    }
  }
  input.addEventListener("change", () => upload([...input.files], false));
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    event.preventDefault();
    const text = event.dataTransfer.getData("text/plain");
    if (event.dataTransfer.files.length > 0) upload([...event.dataTransfer.files], true);
    else if (text.includes("#v")) location.hash = text.slice(text.indexOf("#v"));
  });
}
