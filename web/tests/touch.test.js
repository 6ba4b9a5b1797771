// What only Chromium's emulated phone can try: real touch events, and the system's keyboard.

import assert from "node:assert/strict";
import { test } from "node:test";

import { DESKTOP, UPRIGHT, swipe, visit } from "./engines.js";
import { PHONE, Tab, launchChromium, linkTo, newProfile, until } from "./site.js";

const program = async (tab) => (await tab.find("Program text")).text;
const focused = (tab) => tab.page.evaluate(() => document.activeElement.tagName);

test("fingers scroll the gallery, work the play bar, zoom, select and press long", async (t) => {
  const tab = await visit(t, "Chromium", UPRIGHT);
  await swipe(tab, [195, 620], [0, -400]);
  await tab.tap("Open Dig deeper!");
  for (const name of ["Pause", "To the start", "Step"]) await tab.tap(name);
  await tab.waitForTitle("cratefort - Dig deeper! - turn 1");
  await tab.tap("The world");
  await tab.find("Tile ");
  await tab.screenshot("phone-selected");
  await tab.tap("Close the inspector");

  const session = await tab.page.context().newCDPSession(tab.page);
  for (const [type, reach] of [["touchStart", 20], ["touchMove", 50], ["touchMove", 90], ["touchEnd"]]) {
    const touchPoints = reach ? [-1, 1].map((side, id) => ({ id, x: 195 + side * reach, y: 300 })) : [];
    await session.send("Input.dispatchTouchEvent", { type, touchPoints });
    await tab.settle();
  }
  await tab.screenshot("phone-zoomed");
  await tab.tap("Frame");
  await tab.settle();

  await tab.page.touchscreen.touchStart(...(await tab.placeOf("The world")));
  await tab.find("Tile ");
  await tab.page.touchscreen.touchEnd();
  await tab.screenshot("phone-long-press");
});

test("the system's keyboard opens at the first tap, at the top, and takes Enter", async (t) => {
  const tab = await visit(t, "Chromium", UPRIGHT);
  await tab.page.touchscreen.tap(...(await tab.placeOf("Text to say")));
  // It has to be focused within the tap, and not in a later frame.
  assert.equal(await focused(tab), "INPUT");
  const field = tab.page.getByLabel("Text to say");
  assert.ok((await field.boundingBox()).y < 40);
  assert.equal(await field.evaluate((field) => getComputedStyle(field).fontSize), "16px");
  await tab.page.keyboard.insertText("Zoë!");
  await tab.page.keyboard.press("Backspace");
  await until("the text", async () => (await tab.find("Text to say")).text === "Zoë");
  await tab.screenshot("phone-typing");
  await tab.press("Enter");
  assert.equal(await focused(tab), "CANVAS");
  await tab.tap("To the end");
  await tab.hears("The output: Zoë");
});

test("the program has the keypad, whose keys repeat, and one key for the system's keyboard", async (t) => {
  const tab = await visit(t, "Chromium", UPRIGHT, "#v1/armok-02-rockfall");
  await tab.tap("Program text");
  assert.equal(await focused(tab), "CANVAS");
  await tab.tap("The system's keyboard");
  await tab.page.getByLabel("Program text").fill("// mine\n+");
  await tab.screenshot("phone-abc");
  await tab.page.getByRole("button", { name: "Done" }).tap();
  await tab.page.touchscreen.touchStart(...(await tab.placeOf("Key m")));
  await until("repeats", async () => (await program(tab)).startsWith("// mine\n+mmmm"));
  await tab.page.touchscreen.touchEnd();
});

test("a tablet's keys still work after a tap on the editor", async (t) => {
  const tab = await visit(t, "Chromium", { ...DESKTOP, hasTouch: true }, "#v1/armok-02-rockfall");
  for (let tap = 0; tap < 2; tap++) await tab.tap("Program text");
  await tab.press("Control+a");
  await tab.page.keyboard.type("+>m");
  await until("the keys", async () => (await program(tab)) === "+>m");
  await tab.screenshot("tablet");
});

test("AltGr types as Windows sends it", async (t) => {
  const tab = await visit(t, "Chromium", DESKTOP, linkTo("@*\n---\n---\nr"));
  await tab.write("r");
  for (const [key, code] of [["@", "KeyQ"], ["[", "Digit8"]]) {
    await tab.page.evaluate((typed) => {
      const keys = [{ key: "Control", code: "ControlLeft", ctrlKey: true }, { key: "AltGraph", code: "AltRight" }, typed];
      const send = (type, key) => {
        const more = { bubbles: true, cancelable: true, modifierAltGraph: key.key !== "Control" };
        document.getElementById("game").dispatchEvent(new KeyboardEvent(type, { ...key, ...more }));
      };
      keys.forEach((key) => send("keydown", key));
      keys.reverse().forEach((key) => send("keyup", key));
    }, { key, code });
  }
  await until("both symbols", async () => (await program(tab)) === "r@[");
});

test("a dense screen has the same layout, and its taps land", async (t) => {
  const browser = await launchChromium("--force-device-scale-factor=3");
  const profile = await newProfile(t, { ...PHONE, viewport: { width: 360, height: 640 }, deviceScaleFactor: 3 }, browser);
  t.after(() => browser.close());
  const tab = await Tab.open(profile, "#v1/sokolang-07-sum");
  assert.equal(Math.round((await tab.find("Key 1")).width), 44);
  await tab.tap("Key 7");
  assert.match(await program(tab), /7/);
  await tab.screenshot("phone-dense");
  await tab.tap("Debug");
  await tab.screenshot("phone-debugger");
});
