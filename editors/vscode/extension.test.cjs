// The extension against stand-ins for VS Code and its language client.

const assert = require("node:assert/strict");
const fs = require("node:fs");
const Module = require("node:module");
const os = require("node:os");
const path = require("node:path");
const { test } = require("node:test");

const SCENARIO = { languageId: "ron", text: '(version: 1, name: "a", program: File("a.armok"))' };
const settled = () => new Promise((resolve) => setImmediate(resolve));

// An editor whose workspace has a stranger's `cratefort`. `onPath` names folders of the scratch folder.
function editor(t, { onPath, setting = "cratefort", isTrusted = true, stops = true }) {
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "cratefort-"));
  const [oldPath, oldFolder, oldLoad] = [process.env.PATH, process.cwd(), Module._load];
  t.after(() => {
    process.env.PATH = oldPath;
    process.chdir(oldFolder);
    fs.rmSync(scratch, { recursive: true });
  });
  for (const folder of ["workspace", "installed"]) {
    fs.mkdirSync(path.join(scratch, folder));
    fs.writeFileSync(path.join(scratch, folder, "cratefort"), "", { mode: 0o755 });
  }
  process.chdir(path.join(scratch, "workspace"));
  process.env.PATH = ["", ".", ...onPath.map((folder) => path.join(scratch, folder))].join(path.delimiter);

  const seen = { started: [], errors: [] };
  const listeners = {};
  const on = (name) => (listener) => (listeners[name] = listener);
  const vscode = {
    window: { showErrorMessage: async (message) => void seen.errors.push(message) },
    languages: { setLanguageConfiguration() {} },
    workspace: {
      isTrusted,
      workspaceFolders: [{ uri: { fsPath: path.join(scratch, "workspace") } }],
      textDocuments: [],
      getConfiguration: () => ({ get: () => setting }),
      onDidOpenTextDocument: on("open"),
      onDidChangeTextDocument: on("change"),
      onDidGrantWorkspaceTrust: on("trust"),
      onDidChangeConfiguration: on("setting"),
    },
  };
  class LanguageClient {
    constructor(_id, _name, server) {
      this.server = server;
    }
    async start() {
      seen.started.push([this.server.command, this.server.options.cwd].map((place) => path.relative(scratch, place)));
    }
    isRunning() {
      return true;
    }
    async stop() {
      if (!stops) throw new Error("Stopping the server timed out");
    }
  }
  const standIns = { vscode, "vscode-languageclient/node": { LanguageClient } };
  Module._load = (name, ...rest) => standIns[name] ?? oldLoad(name, ...rest);
  delete require.cache[require.resolve("./extension.cjs")];
  require("./extension.cjs").activate({ subscriptions: [] });
  Module._load = oldLoad;

  const after = (action) => (action(), settled());
  const documentOf = ({ languageId, text }) => ({ languageId, getText: () => text });
  return {
    seen,
    install: () => (process.env.PATH += path.delimiter + path.join(scratch, "installed")),
    open: (file) => after(() => listeners.open(documentOf(file))),
    change: (file) => after(() => listeners.change({ document: documentOf(file) })),
    changeSetting: () => after(() => listeners.setting({ affectsConfiguration: () => true })),
  };
}

const INSTALLED = [path.join("installed", "cratefort"), "installed"];

test("the program is started by its whole path, and not in the workspace", async (t) => {
  const { seen, open } = editor(t, { onPath: ["workspace", "installed"], isTrusted: false });
  await open(SCENARIO);
  await open({ languageId: "armok", text: "" });
  assert.deepEqual(seen, { started: [INSTALLED], errors: [] });
});

for (const setting of ["cratefort", "./cratefort"]) {
  test(`\`${setting}\` is not found in the workspace, which gives one message`, async (t) => {
    const { seen, open } = editor(t, { onPath: [], setting });
    await open(SCENARIO);
    await open(SCENARIO);
    assert.deepEqual([seen.started, seen.errors.length], [[], 1]);
  });
}

test("a program that is installed after that message is found with the next file", async (t) => {
  const { seen, open, install } = editor(t, { onPath: [] });
  await open(SCENARIO);
  install();
  await Promise.all([open(SCENARIO), open(SCENARIO)]);
  assert.deepEqual([seen.started, seen.errors.length], [[INSTALLED], 1]);
});

test("another program's files start nothing, until one becomes a scenario", async (t) => {
  const { seen, open, change } = editor(t, { onPath: ["installed"] });
  await open({ languageId: "ron", text: '(version: 1, name: "a", program: "shader.wgsl")' });
  await open({ languageId: "cratefort-world", text: '{ "maps": [] }' });
  await open({ languageId: "rust", text: "Armok(" });
  assert.deepEqual(seen, { started: [], errors: [] });
  await change({ languageId: "ron", text: "(program: Armok(" });
  assert.deepEqual(seen.started, [INSTALLED]);
});

test("a server that does not stop in time is still replaced", async (t) => {
  const { seen, open, changeSetting } = editor(t, { onPath: ["installed"], stops: false });
  await open(SCENARIO);
  await changeSetting();
  assert.deepEqual(seen.started, [INSTALLED, INSTALLED]);
});
