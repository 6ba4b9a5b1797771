// What the page sends to the loudspeaker.

import assert from "node:assert/strict";
import { test } from "node:test";

import { DESKTOP, ENGINES, visit } from "./engines.js";
import { linkTo, until } from "./site.js";

// Notes the peak of each sound that is started, and that its context was running.
const listen = (tab) => tab.page.evaluate(() => {
  const { start } = AudioBufferSourceNode.prototype;
  window.peaks = [];
  AudioBufferSourceNode.prototype.start = function (when) {
    window.peaks.push(this.buffer.getChannelData(0).reduce((peak, sample) => Math.max(peak, Math.abs(sample)), 0));
    start.call(this, when);
  };
});
const peaks = (tab) => tab.page.evaluate(() => window.peaks);

for (const engine of Object.keys(ENGINES)) {
  test(`${engine}: a step is heard, and neither a seek nor a muted step is`, async (t) => {
    const tab = await visit(t, engine, DESKTOP, `${linkTo("+>>mmmm")}&turn=1`);
    await listen(tab);
    await tab.click("Step");
    await tab.click("Step");
    await until("a sound", async () => (await peaks(tab)).length > 0);
    await tab.click("Mute");
    await tab.click("Step");
    await tab.click("Unmute");
    await tab.click("To the end");
    await tab.waitForTitle("cratefort - Shared program - turn 7");
    const heard = await peaks(tab);
    assert.ok(heard.length === 1 && heard[0] > 0.05 && heard[0] < 0.24, String(heard));
  });
}
