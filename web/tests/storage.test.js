import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { test } from "node:test";

import { REPOSITORY, Tab, address, cratefort, linkTo, newProfile, until } from "./site.js";

const firstChallenge = () => cratefort(["share", "scenarios/challenges/armok-01-a-short-walk.ron", "--site="]);

async function solve(tab) {
  await tab.write("+>>>>>");
  await tab.press("Control+Enter");
  await tab.waitForTitle("cratefort - A Short Walk - turn 6");
}

async function exportProgress(tab) {
  await tab.click("Progress");
  await tab.screenshot("progress-menu");
  return tab.download(() => tab.click("Export all"));
}

test("stars outlast a reload, and go to another profile in a file", async (t) => {
  const tab = await Tab.open(await newProfile(t), firstChallenge());
  assert.equal(await tab.shows("Next ›"), false);
  await solve(tab);
  await until("a score", async () => (await tab.stored("progress"))[0]?.best.Turns?.score === 6);
  await tab.reload();
  await tab.screenshot("stars");
  await tab.find("Next ›");

  await tab.click("‹ Gallery");
  const { name, bytes } = await exportProgress(tab);
  const progress = await tab.stored("progress");
  await tab.page.close();

  const other = await Tab.open(await newProfile(t));
  await other.click("Progress");
  await other.upload(() => other.click("Merge a file"), { [name]: bytes });
  await other.screenshot("merged");
  assert.deepEqual(await other.stored("progress"), progress);
});

test("two tabs that change one text both keep their work", async (t) => {
  const profile = await newProfile(t);
  const link = linkTo("+", "--turn=0");
  const tabs = [await Tab.open(profile, link), await Tab.open(profile, link)];
  for (const [index, text] of ["+>", "+<"].entries()) {
    await tabs[index].page.bringToFront();
    await tabs[index].write(text);
  }
  for (const tab of tabs) await tab.page.close();
  const later = await Tab.open(profile);
  await later.screenshot("unsaved");
  assert.deepEqual((await later.stored("drafts")).map((kept) => kept.draft.program).sort(), ["+<", "+>"]);
});

const troubles = {
  "turned off": () => Object.defineProperty(window, "localStorage", {
    get() {
      throw new DOMException("denied", "SecurityError");
    },
  }),
  full: () => {
    for (let size = 1 << 22, key = 0; size > 0; key++) {
      try {
        localStorage.setItem(key, "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  },
};
for (const [trouble, cause] of Object.entries(troubles)) {
  test(`with storage that is ${trouble} it says so, plays on, and exports the progress`, async (t) => {
    const profile = await newProfile(t);
    await profile.addInitScript(cause);
    const tab = await Tab.open(profile, firstChallenge());
    await solve(tab);
    await tab.hears(`storage is ${trouble}`);
    await tab.screenshot(`storage-${trouble.replace(" ", "-")}`);
    await tab.page.evaluate(() => (location.hash = ""));
    await tab.waitForTitle("cratefort");
    const { progress } = JSON.parse((await exportProgress(tab)).bytes);
    assert.equal(Object.values(progress)[0].best.Turns.program, "+>>>>>");
  });
}

test("a desktop's data folder, and a stored copy of a file, open from the browser's storage", async (t) => {
  const text = (name) => readFileSync(`${REPOSITORY}/tests/stored/1/${name}`, "utf8");
  const names = readdirSync(`${REPOSITORY}/tests/stored/1/home`, { recursive: true }).filter((name) => name.endsWith(".json"));
  const entries = Object.fromEntries(names.map((name) => [`cratefort/${name}`, text(`home/${name}`)]));
  entries["cratefort/files/programs/cat.armok"] = text("browser-copy.json");
  const profile = await newProfile(t);
  await profile.addInitScript((entries) => location.host && Object.assign(localStorage, entries), entries);
  const tab = await Tab.open(profile);
  await tab.screenshot("stored");
  await tab.click("Yours");
  await tab.settle();
  await tab.click("Open cat");
  await tab.waitForTitle("cratefort - cat - turn 3");
  await tab.page.goto(address(firstChallenge()));
  await tab.waitForTitle("cratefort - A Short Walk - turn 0");
  await tab.press("End");
  await tab.waitForTitle("cratefort - A Short Walk - turn 6");
});
