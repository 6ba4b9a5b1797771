// The library in somebody else's app, in a page that has nothing of ours.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { address, extraPages, host, newProfile, origin, Tab, until } from "./site.js";

const { HOST_APP } = process.env;

// How much of a picture has the host's own background, which the stage's terrain has to cover.
function shareOfBackground(page, png) {
  return page.evaluate(async (bytes) => {
    const picture = await createImageBitmap(new Blob([new Uint8Array(bytes)]));
    const canvas = new OffscreenCanvas(picture.width, picture.height).getContext("2d");
    canvas.drawImage(picture, 0, 0);
    const pixels = new Uint32Array(canvas.getImageData(0, 0, picture.width, picture.height).data.buffer);
    return pixels.filter((pixel) => pixel === 0xffff00ff).length / pixels.length;
  }, [...png]);
}

test("a host's stage is drawn in a bare page, and asks nothing of that", async (t) => {
  assert.ok(!readFileSync(join(HOST_APP, "cratefort-host.js"), "utf8").includes("cratefortPage"));
  host.site = HOST_APP;
  const start = `import start from "${address("cratefort-host.js")}"; start();`;
  extraPages.set("/bare.html", `<!doctype html><body><script type="module">${start}</script>`);
  const tab = new Tab(await (await newProfile(t)).newPage());
  await tab.page.goto(`${origin()}/bare.html`);
  const canvas = tab.page.locator("canvas");
  await until("the output", async () => (await canvas.getAttribute("alt")) === "IBM");
  await until("the terrain", async () => (await shareOfBackground(tab.page, await canvas.screenshot())) < 0.01);
  // A canvas that was never drawn on has no background either, and its picture is tiny.
  assert.ok((await canvas.screenshot()).length > 5000);
  await tab.screenshot("host");
});
