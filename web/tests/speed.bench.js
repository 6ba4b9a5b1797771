// Prints the browser's turns a second, and the time to its first frame. Run it with `.ci/web speed.bench.js`.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { REPOSITORY, Tab, newProfile } from "./site.js";

const TURNS = 10_000_000;
const ROUNDS = 15;

test("turns a second", async (t) => {
  const tab = await Tab.open(await newProfile(t));
  for (const name of ["pacing.armok", "yard.soko", "walk.ron"]) {
    const text = readFileSync(`${REPOSITORY}/benches/${name}`, "utf8");
    let best = Infinity;
    for (let round = 0; round < ROUNDS; round++) {
      const start = performance.now();
      const report = await tab.call("reportOfRun", name, text, TURNS);
      best = Math.min(best, performance.now() - start);
      assert.equal(JSON.parse(report).turns, TURNS);
    }
    t.diagnostic(`${name}: ${(TURNS / best / 1000).toFixed(1)} million turns a second`);
  }
});

test("the first frame", async (t) => {
  const seconds = [];
  for (let visit = 0; visit < 5; visit++) {
    const { page } = await Tab.open(await newProfile(t));
    seconds.push(await page.evaluate(() => performance.getEntriesByName("first frame")[0].startTime / 1000));
    await page.close();
  }
  t.diagnostic(`the first frame: ${seconds.sort((a, b) => a - b)[2].toFixed(1)} s at the median`);
});
