// Finds the Cratefort program. Windows would look in the workspace first, and run a stranger's.

const fs = require("node:fs");
const os = require("node:os");
const path = require("node:path");

/**
 * @param {string} file
 * @returns {boolean}
 */
function isProgram(file) {
  try {
    fs.accessSync(file, fs.constants.X_OK);
    return fs.statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * @param {string} file
 * @param {string} folder
 * @returns {boolean}
 */
function isInside(file, folder) {
  const way = path.relative(folder, file);
  return way.split(path.sep)[0] !== ".." && !path.isAbsolute(way);
}

/**
 * The whole path of the program that `setting` names. No relative path counts, there or on the PATH.
 * @param {string} setting A name on the PATH, or a whole path, which may start with `~`.
 * @param {string[]} shunned Folders in which nothing on the PATH counts either.
 * @returns {string | undefined}
 */
function findProgram(setting, shunned) {
  const named = setting.replace(/^~(?=[\\/])/, () => os.homedir());
  const file = process.platform === "win32" && !/\.exe$/i.test(named) ? `${named}.exe` : named;
  if (path.isAbsolute(file)) return [file].find(isProgram);
  if (path.basename(file) !== file) return undefined;
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .map((folder) => folder.replaceAll('"', ""))
    .filter((folder) => path.isAbsolute(folder) && !shunned.some((other) => isInside(folder, other)))
    .map((folder) => path.join(folder, file))
    .find(isProgram);
}

module.exports = { findProgram };
