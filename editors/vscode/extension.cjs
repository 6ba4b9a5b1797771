// Starts `cratefort lsp`, which does all the work.

const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const LANGUAGES = ["armok", "sokolang", "cratefort-world", "ron"];

/** @type {LanguageClient | undefined} */
let client;

/** @returns {Promise<void>} */
async function start() {
  const command = vscode.workspace.getConfiguration("cratefort").get("path", "cratefort");
  const documentSelector = ["file", "untitled"].flatMap((scheme) => LANGUAGES.map((language) => ({ scheme, language })));
  client = new LanguageClient("cratefort", "Cratefort", { command, args: ["lsp"] }, { documentSelector });
  try {
    await client.start();
  } catch {
    const choice = await vscode.window.showErrorMessage("Cratefort could not be started. Is it on your PATH?", "Set its path");
    if (choice) await vscode.commands.executeCommand("workbench.action.openSettings", "cratefort.path");
  }
}

/** @returns {Promise<void>} */
async function stop() {
  if (client?.isRunning()) await client.stop();
}

/**
 * @param {vscode.ExtensionContext} context
 * @returns {void}
 */
function activate(context) {
  const listener = vscode.workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration("cratefort.path")) stop().then(start);
  });
  context.subscriptions.push(listener);
  start();
}

module.exports = { activate, deactivate: stop };
