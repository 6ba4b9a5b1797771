import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import { REPOSITORY, Tab, address, cratefort, host, newProfile, until } from "./site.js";

const PACK = readFileSync(join(REPOSITORY, "tests/stored/1/two-challenges.pack"), "utf8");

// Serves a copy of the site, and gives a function that writes a file into that.
function hostCopy(test) {
  host.site = mkdtempSync(join(tmpdir(), "cratefort-site-"));
  cpSync(process.env.SITE, host.site, { recursive: true });
  test.after(() => {
    rmSync(host.site, { recursive: true });
    Object.assign(host, { site: process.env.SITE, isDown: false });
  });
  return (name, text) => writeFileSync(join(host.site, name), text);
}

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

test("a hosted pack keeps its address and its solutions when it is corrected, and needs no network then", async (t) => {
  const put = hostCopy(t);
  put("packs/spring.pack", PACK);
  const tab = await Tab.open(await newProfile(t), "#v1/pack/spring");
  await tab.click("Open Echo");
  await tab.waitForTitle("cratefort - Echo - turn 0");
  assert.equal(tab.page.url(), address("#v1/pack/spring/echo"));
  await tab.write("+>>mwww");
  await tab.press("Control+Enter");
  await until("a score", async () => (await tab.stored("progress"))[0]?.best.Turns);

  put("packs/spring.pack", PACK.replaceAll("Echo", "Parrot"));
  await tab.reload();
  await tab.waitForTitle("cratefort - Parrot - turn 0");
  await tab.find("Next ›");
  await tab.page.evaluate(() => navigator.serviceWorker.ready);

  host.isDown = true;
  await tab.reload();
  await tab.waitForTitle("cratefort - Parrot - turn 0");
  await tab.page.goto(address("?anew"));
  await tab.started();
  await tab.find("On this site");
  await tab.screenshot("hosted-pack");
});

test("a missing or broken pack says so, a pasted address is fetched, and no other site is asked", async (t) => {
  const put = hostCopy(t);
  put("packs/broken.pack", PACK.slice(0, 200));
  put("packs/spring.pack", PACK);
  const tab = await Tab.open(await newProfile(t), "#v1/pack/absent");
  await tab.hears("packs/absent.pack from this site: it has no such file");
  await tab.screenshot("missing-pack");
  await tab.page.goto(address("#v1/pack/broken"));
  await tab.hears("packs/broken.pack:");
  for (const link of ["https://example.org/#v1/pack/spring", "#v1/pack/spring/echo"]) {
    await tab.page.evaluate((link) => navigator.clipboard.writeText(link), link);
    await tab.press("Control+v");
    await tab.hears("on another site");
  }
  await tab.waitForTitle("cratefort - Echo - turn 0");
});

test("a pack that the page lists has a card on the first visit", async (t) => {
  const put = hostCopy(t);
  put("packs/spring.pack", PACK);
  const page = readFileSync(join(host.site, "index.html"), "utf8");
  put("index.html", page.replace('"cratefort-packs" content=""', '"cratefort-packs" content="spring"'));
  await (await Tab.open(await newProfile(t))).find("On this site");
});
