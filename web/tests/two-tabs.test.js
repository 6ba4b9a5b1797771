import assert from "node:assert/strict";
import { test } from "node:test";

import { Tab, newProfile } from "./site.js";

test("a second tab sees what the first has saved, and no save replaces a good copy with an error", async (t) => {
  const profile = await newProfile(t);
  const first = await Tab.open(profile);
  await first.upload(() => first.click("Open…"), { "a.armok": "+>" });
  await first.waitForTitle("cratefort - a - turn 2");
  const second = await Tab.open(profile);

  await first.page.bringToFront();
  await first.write("+><");
  await first.download(() => first.press("Control+s"));

  await second.page.bringToFront();
  await second.click("Open a");
  await second.waitForTitle("cratefort - a - turn 3");

  await second.write("m+");
  await second.press("Control+s");
  await second.screenshot("save-refused");
  assert.deepEqual((await second.stored("files")).map(atob), ["+><"]);
  assert.deepEqual((await second.stored("drafts")).map((kept) => kept.draft.program), ["m+"]);
});
