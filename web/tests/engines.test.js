// The main jobs, in each of the three engines.

import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";

import { DESKTOP, ENGINES, SIDEWAYS, UPRIGHT, swipe, tapOut, visit } from "./engines.js";
import { REPOSITORY, cratefort, until } from "./site.js";

const hash = (tab) => tab.page.evaluate(() => location.hash);
const go = (tab, steps) => tab.page.evaluate((steps) => history.go(steps), steps);
const isAsking = (tab) => tab.page.evaluate(() => document.getElementById("ask").open);

// A browser refuses to copy if a slow frame has come between the click and the copying. The page then asks.
function letCopy(tab) {
  return until("the link to be copied", async () => {
    const { news, button } = await tab.page.evaluate(() => ({
      news: document.getElementById("news").textContent,
      button: document.querySelector("#ask[open] button")?.getBoundingClientRect().toJSON(),
    }));
    if (button) await tab.click([Math.round(button.x + 8), Math.round(button.y + 8)]);
    return news.includes("The link is copied.");
  });
}

for (const engine of Object.keys(ENGINES)) {
  test(`${engine}: a link plays as on a desktop, is shared, and Back leads to the gallery`, async (t) => {
    const link = readFileSync(`${REPOSITORY}/tests/stored/1/scenario.link`, "utf8").trim();
    const tab = await visit(t, engine, DESKTOP, link.slice(link.indexOf("#")));
    await tab.waitForTitle("cratefort - Stored link - turn 3");
    await tab.press("Space");
    await tab.waitForTitle("cratefort - Stored link - turn 7");
    const text = readFileSync(`${REPOSITORY}/scenarios/magma-mail.ron`, "utf8");
    assert.equal(await tab.call("reportOfRun", "<stdin>", text, 9999), cratefort(["run", "-", "--json", "--max-turns=9999"], text));

    await tab.click("Share");
    await letCopy(tab);
    await tab.screenshot(`${engine}-shared`);
    await go(tab, -1);
    await tab.waitForTitle("cratefort");
    await go(tab, 1);
    await tab.waitForTitle("cratefort - Stored link - turn 3");
  });

  test(`${engine}: a challenge is solved with keys, and a reload finds it and its stars`, async (t) => {
    const tab = await visit(t, engine, DESKTOP);
    await tab.click("Start");
    await until("the address", async () => (await hash(tab)) === "#v1/armok-01-a-short-walk");
    await tab.write("+5>");
    await tab.press("Control+Enter");
    await tab.hears("Solved! turns 6, par 6, a star.");
    await tab.reload();
    await tab.find("Next ›");
    await tab.screenshot(`${engine}-challenge`);
    await go(tab, -1);
    await tab.find("3 of ");
    await tab.click("Open…");
    assert.equal(await isAsking(tab), false);
  });

  test(`${engine}: touch alone solves Armok upright, and then a Sokoban level`, async (t) => {
    const tab = await visit(t, engine, UPRIGHT);
    // WebKit's driver has no touch screen to report, so the game learns of one from a first tap.
    await tab.tap("Play");
    await tab.screenshot(`${engine}-phone-gallery`);
    await tab.tap("Start");
    await tab.tap("Brief");
    await tab.screenshot(`${engine}-phone-brief`);
    await tab.tap("To the program");
    await tapOut(tab, "3>");
    await tab.screenshot(`${engine}-phone-armok`);
    await tab.tap("Play");
    await tab.hears("Solved! turns 6");
    await tab.screenshot(`${engine}-phone-solved`);

    await tab.page.evaluate(() => (location.hash = "#v1/sokoban-first-push"));
    await tab.hears("Swipe to move.");
    await swipe(tab, "The world", [70, 4]);
    await tab.waitForTitle("cratefort - First Push - turn 1");
    await tab.screenshot(`${engine}-phone-sokoban`);
    await tab.tap("Take back");
    await tab.waitForTitle("cratefort - First Push - turn 0");
    await swipe(tab, "The world", [70, 4]);
    await tab.tap("Move right");
    await tab.hears("Solved! turns 2");
  });

  test(`${engine}: touch alone solves Sokolang sideways`, async (t) => {
    const tab = await visit(t, engine, SIDEWAYS, "#v1/sokolang-01-woods");
    await tab.tap("Cursor right");
    await tapOut(tab, "2d5r2u2r");
    await tab.screenshot(`${engine}-phone-sideways`);
    await tab.tap("To the end");
    await tab.hears("Solved!");
    await tab.screenshot(`${engine}-phone-sideways-solved`);
  });
}
