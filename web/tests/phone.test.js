import assert from "node:assert/strict";
import { test } from "node:test";

import { GOLD } from "./places.js";
import { PHONE, Tab, newProfile } from "./site.js";

const PLAY_BAR = { start: [29, 735], play: [126, 735], step: [179, 735] };

// Moves fingers from the first of each pair of places to the second.
async function swipe(tab, ...fingers) {
  const session = await tab.page.context().newCDPSession(tab.page);
  const at = (share) => fingers.map(([from, to], id) => {
    return { id, x: from[0] + (to[0] - from[0]) * share, y: from[1] + (to[1] - from[1]) * share };
  });
  await session.send("Input.dispatchTouchEvent", { type: "touchStart", touchPoints: at(0) });
  for (let step = 1; step <= 5; step++) {
    await session.send("Input.dispatchTouchEvent", { type: "touchMove", touchPoints: at(step / 5) });
    await tab.settle();
  }
  await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  await tab.settle();
}

test("on a phone, fingers scroll the gallery, work the play bar, and zoom", async (t) => {
  const tab = await Tab.open(await newProfile(t, PHONE));
  await tab.screenshot("phone-gallery");
  await swipe(tab, [[195, 700], [195, 150]]);
  await tab.screenshot("phone-scrolled");
  await tab.tap([195, 480]);
  assert.match(await tab.page.title(), /Fibonacci glade/);

  await tab.tap(PLAY_BAR.play);
  await tab.tap(PLAY_BAR.start);
  await tab.tap(PLAY_BAR.step);
  await tab.waitForTitle("cratefort - Fibonacci glade - turn 1");
  await tab.screenshot("phone-watching");

  const world = { x: 0, y: 100, width: 390, height: 540 };
  const before = await tab.count(GOLD, world);
  await swipe(tab, [[175, 380], [115, 380]], [[215, 380], [275, 380]]);
  await tab.screenshot("phone-zoomed");
  assert.ok((await tab.count(GOLD, world)) > 3 * before);

  await tab.page.setViewportSize({ width: 760, height: 360 });
  await tab.settle();
  await tab.screenshot("phone-sideways");
});
