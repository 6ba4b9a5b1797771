import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { deflateRawSync } from "node:zlib";

import { REPOSITORY, Tab, address, cratefort, extraPages, linkTo, newProfile, origin, until } from "./site.js";

const packed = (text) => `#v1.${deflateRawSync(text).toString("base64url")}`;

test("a stored link plays to its last turn, and the keys need no click", async (t) => {
  const link = readFileSync(`${REPOSITORY}/tests/stored/1/scenario.link`, "utf8").trim();
  const tab = await Tab.open(await newProfile(t), link.slice(link.indexOf("#")));
  await tab.waitForTitle("cratefort - Stored link - turn 3");
  await tab.press("Space");
  await tab.waitForTitle("cratefort - Stored link - turn 7");
  await tab.screenshot("link");
  await tab.press("Home");
  await tab.waitForTitle("cratefort - Stored link - turn 0");
});

test("a moment that is shared opens in a clean profile, and on the desktop", async (t) => {
  const tab = await Tab.open(await newProfile(t), `${packed("+")}&turn=0`);
  await tab.write("+>><<>");
  for (const key of ["Escape", "ArrowRight", "ArrowRight"]) await tab.press(key);
  await tab.click("Share");
  await tab.screenshot("share");
  const shared = await tab.clipboard();
  await tab.page.close();
  assert.ok(shared.startsWith(address("#v1.")));
  assert.equal(JSON.parse(cratefort(["run", shared, "--json"])).turns, 6);

  const visitor = await Tab.open(await newProfile(t), shared.slice(address().length));
  await visitor.waitForTitle("cratefort - Shared program - turn 2");
  await visitor.press("End");
  await visitor.waitForTitle("cratefort - Shared program - turn 6");
});

test("a broken link gets a message, and the game goes on", async (t) => {
  const good = packed("+>>");
  const tab = await Tab.open(await newProfile(t));
  assert.equal(await tab.shows("Dismiss"), false);
  const broken = { short: good.slice(0, -3), later: good.replace("v1", "v2"), large: packed(" ".repeat(17 << 20)) };
  for (const [name, link] of Object.entries(broken)) {
    await tab.page.goto(address(link));
    await tab.reload();
    await tab.find("Dismiss");
    await tab.screenshot(`broken-${name}`);
    assert.equal(await tab.page.title(), "cratefort");
  }
  await tab.page.goto(address(good));
  await tab.waitForTitle("cratefort - Shared program - turn 3");
});

test("text from a link stays text, and Back leads to a link that was left", async (t) => {
  const name = "</title><img src=x onerror=alert(1)>";
  const tab = await Tab.open(await newProfile(t), linkTo(`(version: 1, name: "${name}", program: Armok("+"))`));
  await tab.waitForTitle(`cratefort - ${name} - turn 1`);
  assert.equal(await tab.page.locator("img").count(), 1);
  await tab.click("‹ Gallery");
  await until("the link to leave the address", () => tab.page.url() === address());
  await tab.page.goBack();
  await tab.waitForTitle(`cratefort - ${name} - turn 1`);
  assert.ok(tab.page.url().includes("#v1."));

  await tab.page.evaluate((link) => navigator.clipboard.writeText(link), packed("+>"));
  await tab.press("Control+v");
  await tab.waitForTitle("cratefort - Shared program - turn 2");
  assert.equal(cratefort(["run", tab.page.url(), "--json"]), cratefort(["run", packed("+>"), "--json"]));
});

test("an embedded link plays in a frame, keeps nothing, and leads to the full page", async (t) => {
  const link = cratefort(["share", "scenarios/dig-deeper.ron", "--site=", "--embed", "--turn=40"]);
  extraPages.set("/blog", `<body style="margin: 0"><input autofocus style="position: fixed; top: 440px">
    <iframe src="${address(link)}" width="720" height="420" style="border: 0"></iframe>`);
  const profile = await newProfile(t, { viewport: { width: 720, height: 480 } });
  const blog = new Tab(await profile.newPage());
  await blog.page.goto(`${origin()}/blog`);
  await until("the frame", async () => (await blog.page.frames()[1]?.title()) === "cratefort - Dig deeper! - turn 40");
  await blog.page.frames()[1].waitForSelector("#cover", { state: "hidden" });
  await blog.settle();
  assert.equal(await blog.page.evaluate(() => document.activeElement.tagName), "INPUT");
  await blog.screenshot("embedded");
  assert.equal(await blog.page.evaluate(() => localStorage.length), 0);

  const button = await new Tab(blog.page.frames()[1]).placeOf("Open in Cratefort");
  const [opened] = await Promise.all([profile.waitForEvent("page"), blog.click(button)]);
  await new Tab(opened).waitForTitle("cratefort - Dig deeper! - turn 40");
  assert.ok(!opened.url().includes("embed"));
});
