import { statSync } from "node:fs";
import { delimiter, join } from "node:path";

/**
 * The first of the names that is on PATH, or else in one of the other folders.
 * @param {string[]} names
 * @param {string[]} [otherFolders]
 */
export function findProgram(names, otherFolders = []) {
  const folders = [...(process.env.PATH ?? "").split(delimiter).filter(Boolean), ...otherFolders];
  const ending = process.platform === "win32" ? ".exe" : "";
  return names.flatMap((name) => folders.map((folder) => join(folder, name + ending))).find(isFile);
}

/** @param {string} path */
function isFile(path) {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
