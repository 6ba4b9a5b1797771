// Firefox and WebKit, each behind the few calls of Playwright's pages that a `Tab` makes.
// Both need a display to draw with WebGL2.

import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, readdirSync, writeFileSync } from "node:fs";
import { rm } from "node:fs/promises";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";

import puppeteer from "puppeteer-core";

import { Tab, address, newProfile, until } from "./site.js";

const onPath = (name) => process.env.PATH.split(delimiter).map((folder) => join(folder, name)).find(existsSync);

async function chromium(test, { size, hasTouch }) {
  const page = await (await newProfile(test, { viewport: size, hasTouch, isMobile: hasTouch })).newPage();
  const session = await page.context().newCDPSession(page);
  const touch = (type, ...points) => session.send("Input.dispatchTouchEvent", { type, touchPoints: points });
  page.touchscreen.touchStart = (x, y) => touch("touchStart", { x, y });
  page.touchscreen.touchMove = (x, y) => touch("touchMove", { x, y });
  page.touchscreen.touchEnd = () => touch("touchEnd");
  return page;
}

async function firefox(test, { size, hasTouch }) {
  const [coarsePointer, enabled] = [1, 1];
  const touchScreen = { "ui.primaryPointerCapabilities": coarsePointer, "dom.w3c_touch_events.enabled": enabled };
  const browser = await puppeteer.launch({
    browser: "firefox",
    executablePath: process.env.FIREFOX ?? onPath("firefox-esr") ?? onPath("firefox"),
    headless: false,
    extraPrefsFirefox: { "webgl.force-enabled": true, ...(hasTouch ? touchScreen : {}) },
  });
  test.after(() => browser.close());
  const [page] = await browser.pages();
  await page.setViewport(size);
  // Puppeteer's own tap is two commands, and on a busy machine a key repeats between them.
  page.touchscreen.tap = (x, y) => {
    const move = { type: "pointerMove", x: Math.round(x), y: Math.round(y) };
    const actions = [move, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }];
    const finger = { type: "pointer", id: "tap", parameters: { pointerType: "touch" }, actions };
    return page.mainFrame().browsingContext.performActions([finger]);
  };
  const { keyboard } = page;
  keyboard.press = async (chord) => {
    const keys = chord.split("+").map((key) => (key === "Space" ? " " : key));
    for (const key of keys) await keyboard.down(key);
    for (const key of keys.reverse()) await keyboard.up(key);
  };
  return page;
}

async function freePort() {
  const server = createServer();
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const { port } = server.address();
  await new Promise((resolve) => server.close(resolve));
  return port;
}

// Starts WebKit's driver with a session. Gives a function that sends that session a command.
async function startWebKit(test) {
  const [port, home] = [await freePort(), mkdtempSync(join(tmpdir(), "cratefort-webkit-"))];
  const env = { ...process.env, XDG_DATA_HOME: home, XDG_CACHE_HOME: home };
  const driver = spawn("WebKitWebDriver", [`--port=${port}`], { env, stdio: "ignore" });
  const send = async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(`http://127.0.0.1:${port}${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  let session = "";
  test.after(async () => {
    if (session) await send(session, undefined, "DELETE").catch(() => {});
    driver.kill();
    // Its processes may still write there for a moment.
    await until("its folder to go", () => rm(home, { recursive: true, force: true }).then(() => true, () => false));
  });
  await until("WebKit's driver", () => send("/status").catch(() => false));
  const binary = readdirSync("/usr/lib").flatMap((folder) => ["4.1", "4.0"].map((version) => {
    return `/usr/lib/${folder}/webkit2gtk-${version}/MiniBrowser`;
  })).find(existsSync);
  const alwaysMatch = { "webkitgtk:browserOptions": { binary, args: ["--automation"] }, timeouts: { script: 120_000 } };
  session = `/session/${(await send("/session", { capabilities: { alwaysMatch } })).sessionId}`;
  return (path, body) => send(session + path, body);
}

const WEBDRIVER_KEYS = { Control: "\uE009", Enter: "\uE007", Space: " ", End: "\uE010", ArrowRight: "\uE014" };

async function webKit(test, { size }) {
  const send = await startWebKit(test);
  const evaluate = (work, argument = null) => send("/execute/sync", { script: `return (${work})(...arguments)`, args: [argument] });
  const point = (...actions) => send("/actions", { actions: [{ type: "pointer", id: "mouse", actions }] });
  const keys = (actions) => send("/actions", { actions: [{ type: "key", id: "keys", actions }] });
  const strokes = (values) => [
    ...values.map((value) => ({ type: "keyDown", value })),
    ...[...values].reverse().map((value) => ({ type: "keyUp", value })),
  ];
  // This build of WebKit has no touch screen to drive, so a script makes the finger's events.
  let finger;
  const touch = (types, at = finger) => evaluate(([types, [clientX, clientY]]) => {
    const more = { pointerType: "touch", pointerId: 7, isPrimary: true, bubbles: true, cancelable: true, clientX, clientY };
    for (const type of types) {
      const event = new PointerEvent(type, { ...more, button: type === "pointermove" ? -1 : 0 });
      document.getElementById("game").dispatchEvent(event);
    }
  }, [types, (finger = at)]);
  const toolbar = await evaluate(() => outerHeight - innerHeight);
  await send("/window/rect", { x: 0, y: 0, width: size.width, height: size.height + toolbar });
  return {
    evaluate,
    goto: (url) => send("/url", { url }),
    reload: () => send("/refresh", {}),
    title: () => send("/title"),
    screenshot: async ({ path }) => path && writeFileSync(path, await send("/screenshot"), "base64"),
    mouse: {
      move: (x, y) => point({ type: "pointerMove", x, y }),
      click: () => point({ type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }),
    },
    keyboard: {
      press: (chord) => keys(strokes(chord.split("+").map((key) => WEBDRIVER_KEYS[key] ?? key))),
      type: (text) => keys([...text].flatMap((character) => strokes([character]))),
    },
    touchscreen: {
      tap: (...at) => touch(["pointerdown", "pointerup"], at),
      touchStart: (...at) => touch(["pointerdown"], at),
      touchMove: (...at) => touch(["pointermove"], at),
      touchEnd: () => touch(["pointerup"]),
    },
  };
}

export const ENGINES = { Chromium: chromium, Firefox: firefox, WebKit: webKit };
export const DESKTOP = { size: { width: 1100, height: 700 }, hasTouch: false };
export const UPRIGHT = { size: { width: 390, height: 664 }, hasTouch: true };
export const SIDEWAYS = { size: { width: 750, height: 340 }, hasTouch: true };

// A tab of a profile that has never seen the site.
export async function visit(test, engine, device, link) {
  const tab = new Tab(await ENGINES[engine](test, device));
  await tab.page.goto(address(link));
  return tab.started();
}

export async function swipe(tab, target, [right, down]) {
  const [x, y] = await tab.placeOf(target);
  await tab.page.touchscreen.touchStart(x, y);
  for (const share of [0.5, 1]) {
    await tab.page.touchscreen.touchMove(x + right * share, y + down * share);
    await tab.settle();
  }
  await tab.page.touchscreen.touchEnd();
  await tab.settle();
}

// Taps the keypad's key for each symbol.
export async function tapOut(tab, symbols) {
  for (const symbol of symbols) await tab.tap(`Key ${symbol}`);
}
