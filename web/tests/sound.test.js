// What the page sends to the loudspeaker.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, before, test } from "node:test";

import { DESKTOP, ENGINES, visit } from "./engines.js";
import { linkTo, until } from "./site.js";

// Firefox plays nothing without a sound device, so it gets a server that has a null sink.
const home = mkdtempSync(join(tmpdir(), "cratefort-sound-"));
let server;

before(async () => {
  const socket = join(home, "socket");
  const modules = ["-L", "module-null-sink", "-L", `module-native-protocol-unix auth-anonymous=1 socket=${socket}`];
  const env = { ...process.env, HOME: home, XDG_RUNTIME_DIR: home };
  server = spawn("pulseaudio", ["-n", "--exit-idle-time=-1", "--use-pid-file=no", ...modules], { env, stdio: "ignore" });
  server.unref();
  process.env.PULSE_SERVER = `unix:${socket}`;
  await until("the sound server", () => existsSync(socket));
});

after(() => {
  server.kill();
  rmSync(home, { recursive: true, force: true });
});

// Notes the peak of each sound that is started.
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
