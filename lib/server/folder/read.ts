import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Files } from "@/lib/files/files";
import { type Skipped, selectFiles, unlessUnreadable } from "@/lib/files/select";
import { sha256 } from "../hash";
import { diskTree, rulesAbove } from "./disk";
import { statsOf } from "./stats";

export interface FolderContents {
  files: Files;
  skipped: Skipped[];
}

/** The project in a folder. Links are never followed, so nothing outside it is read. */
export function readFolder(root: string): FolderContents {
  const { paths, skipped } = selectFiles(diskTree(root), rulesAbove(root));
  const files = new Map<string, Uint8Array>();
  for (const path of paths) unlessUnreadable(path, skipped, () => files.set(path, readFileSync(join(root, path))));
  return { files, skipped };
}

/** Changes whenever `readFolder` would give something else, and reads no file's contents. */
export function stampFolder(root: string): string {
  const { paths, skipped } = selectFiles(diskTree(root), rulesAbove(root));
  const stamps = paths.map((path) => {
    const stats = statsOf(join(root, path));
    return [path, stats?.size, stats?.mtimeMs, stats?.ctimeMs];
  });
  return sha256(JSON.stringify([stamps, skipped]));
}
