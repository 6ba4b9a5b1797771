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
const TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css", ".png": "image/png" };
const PATIENCE = 120_000;
export const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };

// Pages that tests add to the server, by path.
export const extraPages = new Map();
let server;
let browser;

function answer(request, response) {
  const { pathname } = new URL(request.url, "http://localhost");
  const file = join(SITE, normalize(pathname).slice(SUBFOLDER.length) || "index.html");
  if (extraPages.has(pathname)) {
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

// One tab with the game in it. The game is a canvas, so it is clicked by place.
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
    await this.page.waitForSelector("#cover", { state: "hidden" });
    return this.settle();
  }

  async reload() {
    await this.page.reload();
    return this.started();
  }

  // Waits out the game's idle time, and then a few frames, however slow those are.
  async settle() {
    await this.page.waitForTimeout(300);
    await this.page.evaluate(async () => {
      for (let frame = 0; frame < 6; frame++) await new Promise(requestAnimationFrame);
    });
    return this;
  }

  async click([x, y]) {
    await this.page.mouse.move(x, y);
    await this.settle();
    await this.page.mouse.click(x, y);
    await this.settle();
  }

  async tap([x, y]) {
    await this.page.touchscreen.tap(x, y);
    await this.settle();
  }

  async press(key) {
    await this.page.keyboard.press(key);
    await this.settle();
  }

  // Replaces the text of the editor at `place`.
  async write(place, text) {
    await this.click(place);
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

  // How many pixels of this colour there are, in the whole tab or in a rectangle of it.
  async count(colour, clip) {
    const png = await this.page.screenshot({ clip });
    return this.page.evaluate(async ([text, colour]) => {
      const image = await createImageBitmap(new Blob([Uint8Array.from(atob(text), (byte) => byte.charCodeAt())]));
      const context = new OffscreenCanvas(image.width, image.height).getContext("2d");
      context.drawImage(image, 0, 0);
      const { data } = context.getImageData(0, 0, image.width, image.height);
      let count = 0;
      for (let at = 0; at < data.length; at += 4) {
        count += colour.every((part, channel) => Math.abs(data[at + channel] - part) < 4);
      }
      return count;
    }, [png.toString("base64"), colour]);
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
