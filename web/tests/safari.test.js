// Safari erases a site's storage. Chromium stands in for it here, under an iPhone's name.

import assert from "node:assert/strict";
import { test } from "node:test";

import { tapOut } from "./engines.js";
import { PHONE, Tab, newProfile, until } from "./site.js";

const IPHONE = "Mozilla/5.0 (iPhone; CPU iPhone OS 18_0 like Mac OS X) AppleWebKit/605.1.15 Version/18.0 Safari/604.1";
const ANDROID = "Mozilla/5.0 (Linux; Android 15) AppleWebKit/537.36 Chrome/140.0.0.0 Mobile Safari/537.36";
const ADVICE = "Safari erases";

async function goOnFromFirstChallenge(t, userAgent) {
  const tab = await Tab.open(await newProfile(t, { ...PHONE, userAgent }), "#v1/armok-01-a-short-walk");
  await tapOut(tab, "3>");
  await tab.tap("Play");
  await tab.find("Next challenge");
  await tab.settle();
  await tab.tap("Next challenge");
  await until("the next challenge", async () => (await tab.page.title()).includes("Rockfall"));
  return tab.settle();
}

test("an iPhone's player is told once how to keep his stars", async (t) => {
  const tab = await goOnFromFirstChallenge(t, IPHONE);
  await tab.find(ADVICE);
  await tab.screenshot("phone-storage-advice");
  const file = await tab.download(() => tab.tap("Export it now"));
  assert.match(file.bytes.toString(), /a-short-walk.*"best".*>>>/s);
  await tab.reload();
  assert.ok(!(await tab.shows(ADVICE)));
});

test("another phone's player is not", async (t) => {
  const tab = await goOnFromFirstChallenge(t, ANDROID);
  assert.ok(!(await tab.shows(ADVICE)));
});
