import assert from "node:assert/strict";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { Tab, address, launchChromium, linkTo, newProfile, until } from "./site.js";

const canvasSize = (tab) => tab.page.evaluate(() => ["width", "height"].map((side) => game[side]).join("x"));

test("the site without its manual is at most 7.5 MB", () => {
  const names = readdirSync(process.env.SITE, { recursive: true }).filter((name) => !name.startsWith("manual"));
  const sizes = names.map((name) => statSync(join(process.env.SITE, name)).size);
  assert.ok(sizes.reduce((a, b) => a + b) <= 7.5e6);
});

test("it shows the logo while it loads, then fills the tab, and leaves the browser its keys", async (t) => {
  const tab = new Tab(await (await newProfile(t)).newPage());
  const request = new Promise((resolve) => tab.page.route("**/*.wasm.gz", resolve));
  await tab.page.goto(address());
  const held = await request;
  assert.ok(await tab.page.getByAltText("Cratefort").isVisible());
  assert.ok(await tab.page.getByRole("progressbar").isVisible());
  await tab.screenshot("loading");
  await held.continue();
  await tab.started();
  await tab.screenshot("gallery");
  assert.equal(await canvasSize(tab), "1280x800");
  await tab.page.setViewportSize({ width: 900, height: 500 });
  await until("the canvas to follow", async () => (await canvasSize(tab)) === "900x500");

  const isTaken = (key) => tab.page.evaluate((key) => {
    return !game.dispatchEvent(new KeyboardEvent("keydown", { ...key, bubbles: true, cancelable: true }));
  }, key);
  const ctrl = (key, shiftKey) => ({ key, ctrlKey: true, shiftKey });
  const browsers = [{ key: "F5" }, { key: "F6" }, { key: "F12" }, ctrl("r"), ctrl("l"), ctrl("I", true), { key: "d", altKey: true }];
  for (const key of browsers) assert.equal(await isTaken(key), false, key.key);
  for (const key of [{ key: " " }, { key: "F1" }, ctrl("s")]) assert.equal(await isTaken(key), true, key.key);
});

test("it draws every pixel of a dense screen", async (t) => {
  const browser = await launchChromium("--force-device-scale-factor=2", "--window-size=700,500");
  const profile = await newProfile(t, { viewport: null }, browser);
  t.after(() => browser.close());
  const tab = await Tab.open(profile);
  assert.equal(await canvasSize(tab), await tab.page.evaluate(() => `${innerWidth * 2}x${innerHeight * 2}`));
});

test("it says when there is no WebGL2", async (t) => {
  const browser = await launchChromium("--disable-webgl2");
  const tab = new Tab(await (await newProfile(t, {}, browser)).newPage());
  t.after(() => browser.close());
  await tab.page.goto(address());
  await tab.page.getByText("needs WebGL2").waitFor();
  await tab.screenshot("no-webgl2");
});

test("it says when the game has stopped", async (t) => {
  const tab = await Tab.open(await newProfile(t));
  await tab.page.evaluate(() => game.getContext("webgl2").getExtension("WEBGL_lose_context").loseContext());
  await tab.page.getByText("The game has stopped.").waitFor();
  await tab.screenshot("stopped");
});

test("a million endless runs leave the tab at the user's command, and can be cancelled", async (t) => {
  const endless = "-><w +>>mm<w>md<w";
  const tab = await Tab.open(await newProfile(t), linkTo(`(version: 1, name: "Long", program: Armok("+"),
    cases: [(name: "all", seeds: (from: 1, to: 1000000), max_turns: 1000000000000, end: TurnLimit)],
    challenge: (brief: "Wait.", starter: Armok("${endless}")))`, "--turn=1"));
  await tab.press("End");
  await tab.waitForTitle("cratefort - Long - turn 10001");
  await tab.screenshot("judging");
  // Counts the slices of background work that the game asks for in two seconds.
  const slices = () => tab.page.evaluate(() => new Promise((resolve) => {
    const usual = setTimeout;
    let count = 0;
    window.setTimeout = (work, delay) => (count += delay === undefined, usual(work, delay));
    usual(() => (window.setTimeout = usual, resolve(count)), 2000);
  }));
  assert.ok((await slices()) > 0);
  await tab.click("Cancel");
  await tab.screenshot("judging-cancelled");
  assert.equal(await slices(), 0);
});
