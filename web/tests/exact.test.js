// The browser's build gives the desktop's results, and needs no more stack than a browser has.

import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { inflateRawSync } from "node:zlib";

import { REPOSITORY, Tab, cratefort, newProfile } from "./site.js";

const FAR = 2147483600;

async function assertSameWorld(tab, text, [seed, x, y, side] = [0n, 1, 1, 2]) {
  const expected = cratefort(["world", "-", "--json", `--seed=${seed}`, `--at=${x},${y}`, `--size=${side}x${side}`], text);
  assert.ok((await tab.call("reportOfWorld", text, seed, x, y, side)) === expected, text.slice(0, 80));
}

async function assertSameRun(tab, text, maxTurns) {
  const expected = cratefort(["run", "-", "--json", `--max-turns=${maxTurns}`], text);
  assert.ok((await tab.call("reportOfRun", "<stdin>", text, maxTurns)) === expected, text.slice(0, 80));
}

test("terrain and runs match the desktop's", async (t) => {
  const tab = await Tab.open(await newProfile(t));
  const builtIn = readdirSync(`${REPOSITORY}/assets/worlds`).map((name) => `"${name.replace(".world", "")}"`);
  const numbers = ["hash", "perlin seed 6 0.037 0.61", "imap (x * y) (hash % 977) (perlin 3 4 1.7 0.5 / 0.3)", "(hash % 1000) * x * 4294 / 7"];
  for (const text of [...builtIn, ...numbers]) {
    for (const where of [[0n, -20, 20, 48], [-7n, FAR, -FAR, 32], [2n ** 63n - 1n, -FAR, FAR, 32]]) {
      await assertSameWorld(tab, text, where);
    }
  }
  const scenarios = readdirSync(`${REPOSITORY}/scenarios`, { recursive: true }).filter((name) => name.endsWith(".ron"));
  assert.ok(builtIn.length > 5 && scenarios.length > 30);
  for (const name of scenarios) {
    const link = cratefort(["share", `scenarios/${name}`, "--site="]);
    await assertSameRun(tab, String(inflateRawSync(Buffer.from(link.slice(4), "base64url"))), 100_000);
  }
  await assertSameRun(tab, "@.*\n---\n---\n9000000000[4294967297[lr]]", 1000);
});

test("input that is nested to the limits does not overflow the stack", async (t) => {
  const tab = await Tab.open(await newProfile(t));
  const nested = (open, inner, close, depth) => open.repeat(depth) + inner + close.repeat(depth);
  for (const text of [
    nested("(", "x", ")", 255),
    nested("overlay [{dirt}, ", "mask (x > 1) {stone}", "]", 250),
    nested("if false || true && 1 == 1 + 1 * ", "x", " then x else y", 255),
    `let a = x in ${"let a = a + 1 in ".repeat(49_000)}a`,
    `let a = x > 1 in ${"let a = not a in ".repeat(49_000)}a`,
    `let a = hash in ${"let a = imap (x + 1) y a in ".repeat(20_000)}a`,
    `let a = {dirt} in ${"let a = if x > 1 then a else {stone} in ".repeat(49_000)}a`,
  ]) {
    await assertSameWorld(tab, text);
  }
  await assertSameRun(tab, `@.*\n---\n---\n${nested("[", "r", "]", 1000)}`, 10);

  const imports = Array.from({ length: 63 }, (_, index) => {
    const next = index < 62 ? `"w${index + 1}"` : "x";
    return `"w${index}": ${JSON.stringify(nested("0 + (", next, ")", 255))}`;
  });
  const world = JSON.stringify('mask ("w0" > 2) {wall}');
  await assertSameRun(tab, `(version: 1, name: "a", worlds: {${imports}}, world: ${world}, program: Armok("+>>>"))`, 10);
});
