import { lstatSync, readdirSync, readFileSync } from "node:fs";
import type { FileSystem } from "./folder";

export const DISK: FileSystem = {
  read: (path) => readFileSync(path),
  entries: (folder) => readdirSync(folder),
  isFolder: (path) => lstatSync(path).isDirectory(),
};
