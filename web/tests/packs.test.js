import assert from "node:assert/strict";
import { test } from "node:test";

import { Tab, cratefort, newProfile, until } from "./site.js";

test("a link to a pack opens its shelf, and generated inputs are judged", async (t) => {
  const link = cratefort(["share", "tests/stored/1/two-challenges.pack", "--site="]);
  const tab = await Tab.open(await newProfile(t), link);
  await tab.settle();
  await tab.screenshot("pack");
  assert.ok(tab.page.url().includes("#v1."));
  await tab.click("Open Echo");
  await tab.waitForTitle("cratefort - Echo - turn 0");
  await tab.write("+>>mwww");
  await tab.press("Control+Enter");
  const best = await until("a score", async () => (await tab.stored("progress"))[0]?.best.Turns);
  assert.equal(best.score, 7);
  await tab.reload();
  await tab.find("Next ›");
  await tab.page.goBack();
  await tab.reload();
  await tab.find("Open Markup");
});
