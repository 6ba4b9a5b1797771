import assert from "node:assert/strict";
import { test } from "node:test";

import { Tab, linkTo, newProfile, until } from "./site.js";

const SCENARIO = '// Mine.\n(version: 1, name: "Two files", program: File("a.armok"))\n';

test("an upload opens with its parts, Save downloads, and a reload finds it", async (t) => {
  const tab = await Tab.open(await newProfile(t));
  await tab.upload(() => tab.click("Open…"), { "a.armok": "+>\r\n", "a.ron": SCENARIO });
  await tab.waitForTitle("cratefort - Two files - turn 2");
  await tab.write("+><\n");
  await tab.press("Control+s");
  await tab.screenshot("downloads");
  const saved = await tab.download(() => tab.page.getByRole("button", { name: "a.armok" }).click());
  await tab.download(() => tab.page.getByRole("button", { name: "a.ron" }).click());
  assert.deepEqual([saved.name, String(saved.bytes)], ["a.armok", "+><\r\n"]);

  await tab.reload();
  await tab.waitForTitle("cratefort - Two files - turn 3");
  await tab.page.goBack();
  await tab.click("Open Two files");
  await tab.waitForTitle("cratefort - Two files - turn 3");
});

test("a dropped file opens, and replaces no other of its name", async (t) => {
  const tab = await Tab.open(await newProfile(t));
  for (const text of ["+>", "+><"]) {
    await tab.page.evaluate((text) => {
      const dataTransfer = new DataTransfer();
      dataTransfer.items.add(new File([text], "a.armok"));
      document.getElementById("game").dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
    }, text);
    await tab.waitForTitle(`cratefort - a - turn ${text.length}`);
  }
  assert.deepEqual((await tab.stored("files")).map(atob).sort(), ["+>", "+><"]);
});

test("a GIF downloads", async (t) => {
  const tab = await Tab.open(await newProfile(t), linkTo("+>>mw"));
  await tab.waitForTitle("cratefort - Shared program - turn 5");
  const { name, bytes } = await tab.download(() => tab.click("GIF"));
  assert.equal(name, "shared-program.gif");
  const header = [bytes.toString("latin1", 0, 6), bytes.readUInt16LE(6), bytes.readUInt16LE(8), bytes.at(-1)];
  assert.deepEqual(header, ["GIF89a", 768, 432, 0x3b]);
});

test("text is copied, cut and pasted in an editor", async (t) => {
  const tab = await Tab.open(await newProfile(t), linkTo("+>", "--turn=0"));
  await tab.click("Debugger");
  await tab.click("Program text");
  for (const key of ["Control+a", "Control+c"]) await tab.press(key);
  assert.equal(await tab.clipboard(), "+>");
  await tab.page.evaluate(() => navigator.clipboard.writeText("+<\r\n// é"));
  await tab.press("Control+v");
  assert.equal((await tab.stored("drafts"))[0].draft.program, "+<\n// é");
  for (const key of ["Control+a", "Control+x"]) await tab.press(key);
  assert.deepEqual([await tab.clipboard(), (await tab.stored("drafts"))[0].draft.program], ["+<\n// é", ""]);
});

test("a stroke is painted, played, and downloaded", async (t) => {
  const tab = await Tab.open(await newProfile(t));
  await tab.click("New Armok");
  await tab.settle();
  const { mouse } = tab.page;
  const tiles = { 4: [906, 322], 6: [1002, 322] };
  for (const step of [() => mouse.move(...tiles[4]), () => mouse.down(), () => mouse.move(...tiles[6]), () => mouse.up()]) {
    await step();
    await tab.settle();
  }
  await until("a draft", async () => (await tab.stored("drafts")).length > 0);
  await tab.screenshot("painted");
  await tab.press("t");
  await tab.waitForTitle("cratefort - Untitled - turn 4");
  await tab.press("t");
  await tab.waitForTitle("cratefort - Untitled - turn 0");
  const { bytes } = await tab.download(() => tab.press("Control+s"));
  assert.match(String(bytes), /y == 0 && x >= 4 && x <= 6 then \{stone\}/);
});

test("brainfuck is compiled and played", async (t) => {
  const tab = await Tab.open(await newProfile(t));
  await tab.upload(() => tab.click("Open…"), { "star.b": "++++++[>+++++++<-]>." });
  await until("the run", async () => /^cratefort - star - turn [1-9]/.test(await tab.page.title()));
  await tab.press("End");
  await tab.waitForTitle("cratefort - star - turn 6718");
  await tab.screenshot("brainfuck");
});

test("a file of Sokoban levels is a shelf, and a pasted board is played by the arrows", async (t) => {
  const tab = await Tab.open(await newProfile(t));
  await tab.upload(() => tab.click("Open…"), { "a.sok": "One\n5#|#@$.#|5#\n\nTwo\n5#|#.$@#|5#\n" });
  await tab.screenshot("levels");
  await tab.click("Open One");
  await tab.waitForTitle("cratefort - One - turn 0");
  await tab.press("ArrowRight");
  await until("a score", async () => (await tab.stored("progress"))[0]?.best.Turns?.score === 1);
  await tab.page.goBack();
  await tab.reload();

  await tab.page.evaluate(() => navigator.clipboard.writeText("######\r\n#@$ .#\r\n######"));
  await tab.press("Control+v");
  await tab.waitForTitle("cratefort - Level 1 - turn 0");
  await tab.press("ArrowRight");
  await tab.waitForTitle("cratefort - Level 1 - turn 1");
});
