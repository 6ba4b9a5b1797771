// A server for the built site on the loopback address, and Chromium to visit it with.

import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { delimiter, extname, join, normalize } from "node:path";
import { after, before } from "node:test";
import { fileURLToPath } from "node:url";

import { chromium } from "playwright-core";

export const REPOSITORY = fileURLToPath(new URL("../..", import.meta.url));
const { SITE, CRATEFORT, SCREENSHOTS, CHROMIUM } = process.env;
const SUBFOLDER = "/some/folder/";
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".png": "image/png", ".json": "application/json" };
const PATIENCE = Number(process.env.PATIENCE_SECONDS ?? 120) * 1000;
export const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };

// The server's folder, and whether it answers.
export const host = { site: SITE, isDown: false };
// Pages that tests add to the server, by path.
export const extraPages = new Map();
let server;
let browser;

function answer(request, response) {
  const { pathname } = new URL(request.url, "http://localhost");
  const file = join(host.site, normalize(pathname).slice(SUBFOLDER.length) || "index.html");
  if (host.isDown) {
    response.destroy();
  } else if (extraPages.has(pathname)) {
    response.writeHead(200, { "content-type": "text/html" }).end(extraPages.get(pathname));
  } else if (pathname.startsWith(SUBFOLDER) && existsSync(file)) {
    response.writeHead(200, { "content-type": TYPES[extname(file)] ?? "application/octet-stream" });
    response.end(readFileSync(file));
  } else {
    response.writeHead(404).end();
  }
}

export function launchChromium(...more) {
  const onPath = process.env.PATH.split(delimiter).map((folder) => join(folder, "chromium")).find(existsSync);
  const args = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader", "--disable-quic", ...more];
  return chromium.launch({ executablePath: CHROMIUM ?? onPath, args });
}

before(async () => {
  server = createServer(answer);
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  browser = await launchChromium();
});

after(async () => {
  await browser.close();
  server.closeAllConnections();
  server.close();
});

export const origin = () => `http://127.0.0.1:${server.address().port}`;
export const address = (link = "") => origin() + SUBFOLDER + link;

// Runs the desktop's build, and gives what it prints.
export function cratefort(parameters, input = "") {
  const options = { input, cwd: REPOSITORY, encoding: "utf8", stdio: "pipe", maxBuffer: 1 << 28 };
  try {
    return execFileSync(CRATEFORT, parameters, options).trim();
  } catch (error) {
    if (error.status === 1) return error.stdout.trim();
    throw error;
  }
}

export const linkTo = (text, ...options) => cratefort(["share", "-", "--site=", ...options], text);

// A profile that has never seen the site. The test fails if a page throws, or asks another host.
export async function newProfile(test, options = {}, inBrowser = browser) {
  const permissions = ["clipboard-read", "clipboard-write"];
  const profile = await inBrowser.newContext({ viewport: { width: 1280, height: 800 }, permissions, ...options });
  profile.setDefaultTimeout(PATIENCE);
  const faults = [];
  profile.on("weberror", (fault) => faults.push(String(fault.error())));
  profile.on("request", (request) => {
    if (!request.url().includes(origin())) faults.push(`it asked for ${request.url()}`);
  });
  test.after(async () => {
    await profile.close();
    if (faults.length > 0) throw new Error(faults.join("\n"));
  });
  return profile;
}

// One tab with the game in it. A target is the name of a control, or a place in the canvas.
export class Tab {
  static async open(profile, link) {
    const tab = new Tab(await profile.newPage());
    await tab.page.goto(address(link));
    return tab.started();
  }

  constructor(page) {
    this.page = page;
  }

  async started() {
    await until("the game to start", () => this.page.evaluate(() => document.getElementById("cover")?.hidden));
    return this.settle();
  }

  async reload() {
    await this.page.reload();
    return this.started();
  }

  // Waits out the game's idle time, and then a few frames, however slow those are.
  async settle() {
    await new Promise((resolve) => setTimeout(resolve, 300));
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 6; frame++) await new Promise(requestAnimationFrame);
    });
    return this;
  }

  async controls() {
    return JSON.parse(await this.call("controls"));
  }

  // Waits for the control with this name, or else for one whose name starts so.
  async find(name) {
    let controls;
    const look = async () => {
      controls = await this.controls();
      return controls.find((control) => control.name === name) ?? controls.find((control) => control.name.startsWith(name));
    };
    return until(name, look).catch((error) => {
      throw new Error(`${error.message} among ${controls?.map((control) => control.name).join(" | ")}`);
    });
  }

  async shows(text) {
    return (await this.controls()).some((control) => control.name.includes(text));
  }

  // Waits until screen readers have been told this.
  hears(text) {
    return until(`"${text}"`, () => this.page.evaluate((text) => document.getElementById("news").textContent.includes(text), text));
  }

  async placeOf(target) {
    if (Array.isArray(target)) return target;
    const { x, y, width, height } = await this.find(target);
    return [Math.round(x + width / 2), Math.round(y + height / 2)];
  }

  async click(target) {
    const [x, y] = await this.placeOf(target);
    await this.page.mouse.move(x, y);
    await this.settle();
    await this.page.mouse.click(x, y);
    await this.settle();
  }

  async tap(target) {
    await this.page.touchscreen.tap(...(await this.placeOf(target)));
    await this.settle();
  }

  async press(key) {
    await this.page.keyboard.press(key);
    await this.settle();
  }

  // Replaces the program.
  async write(text) {
    if (await this.shows("Debugger")) await this.click("Debugger");
    await this.click("Program text");
    await this.press("Control+a");
    await this.page.keyboard.type(text);
    await this.settle();
  }

  waitForTitle(title) {
    return until(`the title "${title}"`, async () => (await this.page.title()) === title);
  }

  // Calls a function that the game exports.
  call(name, ...parameters) {
    return this.page.evaluate(async ([name, parameters]) => {
      const game = await import(new URL("cratefort.js", document.querySelector("script").src));
      return game[name](...parameters);
    }, [name, parameters]);
  }

  clipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  // The contents of the data folder's files in `folder`.
  stored(folder) {
    return this.page.evaluate((start) => {
      const keys = Object.keys(localStorage).filter((key) => key.startsWith(start));
      return keys.sort().map((key) => JSON.parse(localStorage[key]).contents);
    }, `cratefort/${folder}/`);
  }

  async download(action) {
    const [download] = await Promise.all([this.page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: readFileSync(await download.path()) };
  }

  async upload(action, files) {
    const [dialog] = await Promise.all([this.page.waitForEvent("filechooser"), action()]);
    const named = ([name, text]) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
    await dialog.setFiles(Object.entries(files).map(named));
    await this.settle();
  }

  async screenshot(name) {
    if (SCREENSHOTS) mkdirSync(SCREENSHOTS, { recursive: true });
    return this.page.screenshot({ path: SCREENSHOTS && name && join(SCREENSHOTS, `${name}.png`) });
  }
}

export async function until(what, look) {
  for (const start = Date.now(); Date.now() - start < PATIENCE; ) {
    const found = await look();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 100));
  }
  throw new Error(`waited in vain for ${what}`);
}
