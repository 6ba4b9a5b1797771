// Loads the game and starts it.

import * as cover from "./cover.js";
import start, * as game from "./cratefort.js";
import { listenForFiles } from "./files.js";
import { shareInput } from "./input.js";
import { loadKnownPacks, loadPackInAddress } from "./packs.js";
import * as page from "./page.js";
import { listenForTyping } from "./typing.js";

const canvas = document.getElementById("game");
const DESKTOP = "Cratefort also runs as a desktop program.";

function hasWebGl2() {
  const context = document.createElement("canvas").getContext("webgl2");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return Boolean(context);
}

async function fetchGame() {
  const response = await fetch(new URL("cratefort.wasm.gz", import.meta.url));
  if (!response.ok) throw new Error(`The server answered ${response.status}.`);
  const reader = response.body.getReader();
  const chunks = [];
  let bytes = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    chunks.push(read.value);
    bytes += read.value.length;
    cover.showLoading("Loading…", bytes);
  }
  cover.showLoading("Starting…", bytes);
  const fetched = new Blob(chunks);
  // Some hosts mark a .gz file so that the browser has unpacked it already.
  const isPacked = new Uint8Array(await fetched.slice(0, 1).arrayBuffer())[0] === 0x1f;
  const stream = isPacked ? fetched.stream().pipeThrough(new DecompressionStream("gzip")) : fetched.stream();
  return new Response(stream).arrayBuffer();
}

function watchForStops() {
  // Other scripts, such as those of the browser's extensions, fail too.
  const notice = (error) => {
    if (error instanceof WebAssembly.RuntimeError || /wasm-function/.test(error?.stack)) cover.showStop(String(error));
  };
  addEventListener("error", (event) => notice(event.error));
  addEventListener("unhandledrejection", (event) => notice(event.reason));
  canvas.addEventListener("webglcontextlost", () => cover.showStop("The browser took its graphics away."));
}

async function main() {
  if (!window.WebAssembly || !window.DecompressionStream) {
    return cover.showFailure("This browser is too old for the game, or has WebAssembly turned off.", DESKTOP);
  }
  if (!hasWebGl2()) {
    const advice = `Turn on hardware acceleration in its settings, or try another browser. ${DESKTOP}`;
    return cover.showFailure("The game needs WebGL2, which this browser does not offer.", advice);
  }
  cover.showLoading("Loading…", 0);
  const packs = loadKnownPacks().catch(() => {});
  let bytes;
  try {
    bytes = await fetchGame();
  } catch (error) {
    return cover.showFailure("The game could not be loaded.", "Check the connection, and reload.", error.message);
  }
  await packs;
  globalThis.cratefortPage = page;
  watchForStops();
  shareInput(canvas);
  await start({ module_or_path: bytes });
  listenForFiles(game);
  listenForTyping(game, canvas);
  addEventListener("popstate", () => loadPackInAddress().finally(() => game.navigate()));
  // An embed stores nothing. Where a browser offers no worker, the game simply needs the network.
  if (!page.isInFrame()) navigator.serviceWorker?.register("worker.js").catch(() => {});
}

main().catch((error) => cover.showStop(String(error)));
