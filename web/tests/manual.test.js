import assert from "node:assert/strict";
import { test } from "node:test";

import { PHONE, Tab, address, newProfile, until } from "./site.js";

const isFinished = (frame) => frame.evaluate(() => document.getElementById("news")?.textContent.includes("Finished"));

test("reading and searching the manual loads no game, and an example plays in the page and in the debugger", async (t) => {
  const profile = await newProfile(t);
  const requests = [];
  profile.on("request", (request) => requests.push(request.url()));
  const tab = new Tab(await profile.newPage());
  await tab.page.goto(address("manual/learn-armok.html"));
  await tab.screenshot("manual");
  await tab.page.keyboard.press("s");
  await tab.page.getByRole("searchbox").pressSequentially("appraiser");
  await tab.page.locator("#mdbook-searchresults a[href^='armok.html']").first().waitFor();
  await tab.page.keyboard.press("Escape");
  assert.deepEqual(requests.filter((url) => !url.includes("/manual/")), []);

  await tab.page.getByRole("link", { name: "Play", exact: true }).nth(1).click();
  const frame = await until("the frame", () => tab.page.frames().find((frame) => frame.url().endsWith("&embed")));
  await until("the end of the run", () => isFinished(frame));
  await tab.screenshot("manual-playing");
  const opened = profile.waitForEvent("page");
  await tab.page.getByRole("link", { name: "Debugger", exact: true }).nth(1).click();
  await (await new Tab(await opened).started()).find("Program text");
});

test("no page of the manual is wider than a phone", async (t) => {
  const tab = new Tab(await (await newProfile(t, PHONE)).newPage());
  await tab.page.goto(address("manual/index.html"));
  const pages = await tab.page.locator("#mdbook-sidebar a[href$='.html']").evaluateAll((links) => links.map((link) => link.href));
  assert.ok(pages.length > 25);
  for (const page of pages) {
    await tab.page.goto(page);
    const overhang = await tab.page.locator("#mdbook-content").evaluate((content) => content.scrollWidth - content.clientWidth);
    assert.equal(overhang, 0, page);
  }
  await tab.page.goto(address("manual/learn-sokolang.html"));
  await tab.screenshot("manual-phone");
});

test("the gallery and the Reference panel lead to the manual", async (t) => {
  const profile = await newProfile(t);
  for (const [link, buttons, page] of [["", ["Manual"], "index"], ["#v1/sokolang-01-woods", ["Reference", "Learn Sokolang"], "learn-sokolang"]]) {
    const tab = await Tab.open(profile, link);
    const opened = profile.waitForEvent("page");
    for (const button of buttons) await tab.click(button);
    await (await opened).waitForURL(address(`manual/${page}.html`));
    await tab.page.close();
  }
});
