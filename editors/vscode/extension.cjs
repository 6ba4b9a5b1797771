// Starts `cratefort lsp`, which does all the work, once a file of Cratefort's is open.

const path = require("node:path");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const { findProgram } = require("./program.cjs");

const LANGUAGES = ["armok", "sokolang", "cratefort-world", "ron"];

/** @type {LanguageClient | undefined} */
let client;
let isWanted = false;
let isMissing = false;
// Each start or stop waits for the one before it.
let lastChange = Promise.resolve();

/**
 * Other programs have `.ron` and `.world` files too. Tiled's worlds are JSON, and Gazebo's XML.
 * @param {vscode.TextDocument} document
 * @returns {boolean}
 */
function isOurs(document) {
  switch (document.languageId) {
    case "ron":
      return /\b(Armok|Sokolang)\s*\(|\.(armok|df|soko)"/i.test(document.getText());
    case "cratefort-world":
      return !/^\s*($|<|\{\s*"[^"]*"\s*:)/.test(document.getText());
    default:
      return LANGUAGES.includes(document.languageId);
  }
}

/** @returns {Promise<void>} */
async function askForPath() {
  const choice = await vscode.window.showErrorMessage("Cratefort was not found. Put it on your PATH and open the file again, or set its whole path.", "Set its path");
  if (choice) await vscode.commands.executeCommand("workbench.action.openSettings", "cratefort.path");
}

/** @returns {string | undefined} */
function program() {
  const folders = (vscode.workspace.workspaceFolders ?? []).map((folder) => folder.uri.fsPath);
  const setting = vscode.workspace.getConfiguration("cratefort").get("path", "cratefort");
  return findProgram(setting, vscode.workspace.isTrusted ? [] : folders);
}

/** @returns {Promise<void>} */
async function start() {
  const command = program();
  isMissing = !command;
  if (!command) return void askForPath();
  const documentSelector = ["file", "untitled"].flatMap((scheme) => LANGUAGES.map((language) => ({ scheme, language })));
  // Left to itself it would run in the workspace, where Windows also looks for libraries.
  const server = { command, args: ["lsp"], options: { cwd: path.dirname(command) } };
  client = new LanguageClient("cratefort", "Cratefort", server, { documentSelector });
  // The client tells the user of a failure itself.
  await client.start().catch(() => {});
}

/** @returns {Promise<void>} */
async function stop() {
  const old = client;
  client = undefined;
  // A server that does not answer is ended by the client, and must not keep the next from starting.
  if (old?.isRunning()) await old.stop().catch(() => {});
}

/** @returns {void} */
function restart() {
  isMissing = false;
  if (isWanted) lastChange = lastChange.then(stop).then(start);
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {void}
 */
function activate(context) {
  /** @type {(document: vscode.TextDocument) => void} */
  const lookAt = (document) => {
    // It may have been installed since.
    if (isMissing && isOurs(document) && program()) restart();
    if (isWanted || !isOurs(document)) return;
    isWanted = true;
    context.subscriptions.push(vscode.languages.setLanguageConfiguration("ron", { comments: { lineComment: "//" } }));
    restart();
  };
  context.subscriptions.push(
    vscode.workspace.onDidOpenTextDocument(lookAt),
    vscode.workspace.onDidChangeTextDocument((change) => lookAt(change.document)),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("cratefort.path")) restart();
    }),
  );
  vscode.workspace.textDocuments.forEach(lookAt);
}

module.exports = { activate, deactivate: () => lastChange.then(stop) };
