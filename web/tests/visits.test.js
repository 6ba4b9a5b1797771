// Coming back: with no network, after a new version, and to a browser that refuses things.

import assert from "node:assert/strict";
import { cpSync, mkdtempSync, readFileSync, readdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";

import { Tab, address, extraPages, host, newProfile, origin, until } from "./site.js";

const FIRST = "#v1/armok-01-a-short-walk";
const folderOf = (tab) => tab.page.evaluate(() => document.querySelector("script").src.split("/").at(-2));

function waitForCopy(tab, folder) {
  return until(`a copy of ${folder}`, () => tab.page.evaluate(async (folder) => {
    const { active, installing, waiting, scope } = await navigator.serviceWorker.ready;
    const page = await caches.match(scope, { cacheName: `cratefort ${scope} ${folder}` });
    return Boolean(page) && active.state === "activated" && !installing && !waiting;
  }, folder));
}

// The same site as another build would leave it.
function publishNewVersion(test, old) {
  const site = mkdtempSync(join(tmpdir(), "cratefort-site-"));
  test.after(() => rmSync(site, { recursive: true }));
  cpSync(host.site, site, { recursive: true });
  const folder = `${old}0`;
  renameSync(join(site, old), join(site, folder));
  for (const name of readdirSync(site).filter((name) => /\.(html|js|json)$/.test(name))) {
    writeFileSync(join(site, name), readFileSync(join(site, name), "utf8").replaceAll(old, folder));
  }
  host.site = site;
  return folder;
}

test("after one visit it needs no network, and a new version strands no tab and loses no work", async (t) => {
  t.after(() => Object.assign(host, { site: process.env.SITE, isDown: false }));
  const profile = await newProfile(t);
  const old = await Tab.open(profile);
  await waitForCopy(old, await folderOf(old));
  host.isDown = true;
  await old.page.goto(address(`?from=chat${FIRST}`));
  await old.started();
  await old.write("+>>");

  host.isDown = false;
  const folder = publishNewVersion(t, await folderOf(old));
  const next = await Tab.open(profile);
  assert.equal(await folderOf(next), folder);
  await waitForCopy(next, folder);
  await next.page.close();

  host.isDown = true;
  await old.write("+>>>");
  await old.reload();
  assert.equal(await folderOf(old), folder);
  assert.equal((await old.find("Program text")).text, "+>>>");
});

test("it can be installed, has a preview, and asks to keep its storage once there is work", async (t) => {
  const profile = await newProfile(t);
  await profile.addInitScript(() => {
    // This also runs in the blank page that a tab starts with, which has no storage and no clipboard.
    if (isSecureContext) navigator.storage.persist = async () => (window.asked = (window.asked ?? 0) + 1);
  });
  const tab = await Tab.open(profile, FIRST);
  const { errors, data } = await (await profile.newCDPSession(tab.page)).send("Page.getAppManifest");
  assert.deepEqual(errors, []);
  const preview = await tab.page.getAttribute("[property='og:image']", "content");
  const sizes = await tab.page.evaluate((paths) => Promise.all(paths.map(async (path) => {
    const picture = await createImageBitmap(await (await fetch(path)).blob());
    return `${picture.width}x${picture.height}`;
  })), [JSON.parse(data).icons[0].src, preview]);
  assert.deepEqual(sizes, ["512x512", "1200x630"]);
  assert.equal(await tab.page.evaluate(() => window.asked), undefined);
  await tab.write("+>>");
  assert.equal(await tab.page.evaluate(() => window.asked), 1);
});

test("where copying and Open… need a click of the page's own, it asks for one and claims nothing", async (t) => {
  const profile = await newProfile(t);
  await profile.addInitScript(() => {
    if (!isSecureContext) return;
    const isInClick = () => window.event?.type === "click";
    const write = Clipboard.prototype.writeText;
    Clipboard.prototype.writeText = function (text) {
      return isInClick() ? write.call(this, text) : Promise.reject(new Error("no gesture"));
    };
    document.execCommand = () => false;
    HTMLInputElement.prototype.showPicker = () => {
      throw new DOMException("no gesture", "NotAllowedError");
    };
  });
  const tab = await Tab.open(profile, FIRST);
  await tab.click("Share");
  await tab.screenshot("copy-refused");
  assert.doesNotMatch(await tab.page.textContent("#news"), /copied/);
  await tab.page.getByRole("button", { name: "Copy" }).click();
  await tab.hears("The link is copied.");
  assert.equal(await tab.clipboard(), address(FIRST));

  await tab.page.goBack();
  await tab.click("Open…");
  await tab.upload(() => tab.page.getByRole("button", { name: "Choose files…" }).click(), { "a.armok": "+>" });
  await tab.waitForTitle("cratefort - a - turn 2");
});

test("a broken link in an embed shows its error alone", async (t) => {
  extraPages.set("/broken", `<iframe src="${address("#v1.07azyy0v")}" width="600" height="300"></iframe>`);
  const blog = new Tab(await (await newProfile(t)).newPage());
  await blog.page.goto(`${origin()}/broken`);
  const frame = blog.page.frameLocator("iframe");
  await frame.getByRole("status").getByText("The link is cut short.").waitFor();
  await blog.settle();
  await blog.screenshot("embed-broken");
  assert.deepEqual([await frame.locator("canvas").isVisible(), await frame.getByRole("button").count()], [false, 0]);
  assert.equal(await blog.page.evaluate(() => localStorage.length), 0);
});

test("with the wish for less motion, nothing moves by itself", async (t) => {
  const looks = async (reducedMotion) => {
    const tab = await Tab.open(await newProfile(t, { reducedMotion }), "#v1/dig-deeper&turn=20&embed");
    const seen = new Set();
    for (let look = 0; look < 9; look++) {
      await tab.settle();
      if (look > 3) seen.add((await tab.screenshot()).toString("base64"));
    }
    await tab.page.close();
    return seen.size;
  };
  assert.equal(await looks("reduce"), 1);
  assert.ok((await looks("no-preference")) > 1);
});
