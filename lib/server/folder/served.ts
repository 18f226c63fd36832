import { basename } from "node:path";
import { encodeFiles } from "@/lib/api/encoding";
import { ApiError } from "@/lib/api/error";
import type { Folder } from "@/lib/api/resources/folder";
import { checkTree, sizesOf } from "@/lib/files/check";
import { applyEdits, type Edits, type Files } from "@/lib/files/files";
import { checkPath } from "@/lib/files/paths";
import { sha256 } from "../hash";
import { settings } from "../settings";
import { readFolder, stampFolder } from "./read";
import { statsOf } from "./stats";
import { writeFolder } from "./write";

/** Tells folders apart without showing where they are. */
export function folderId(folder: string): string {
  return sha256(folder).slice(0, 32);
}

export function readServedFolder(): Folder {
  const root = servedFolder();
  const { files, skipped } = readFolder(root);
  return { id: folderId(root), name: basename(root), version: versionOf(files), files: encodeFiles(files), skipped };
}

export function stampServedFolder(): { stamp: string } {
  return { stamp: stampFolder(servedFolder()) };
}

/** It never waits, so no other save can come between the check of the base and the writes. */
export function editServedFolder(id: string | undefined, base: string, edits: Edits): { version: string } {
  const root = servedFolder();
  for (const path of edits.keys()) checkPath(path);
  const { files } = readFolder(root);
  if (versionOf(files) !== base || (id !== undefined && id !== folderId(root))) {
    throw new ApiError("stale_base", "The folder has changed since it was read. Read it again, and merge.");
  }
  const edited = applyEdits(files, edits);
  checkTree(sizesOf(edited));
  writeFolder(root, files, edits);
  // The version of what the caller now has. If the disk differs already, their next save is stale, as it should be.
  return { version: versionOf(edited) };
}

function servedFolder(): string {
  const { folder } = settings();
  if (!folder) throw new ApiError("not_found", "No folder is served. Start the server with `viewproof serve DIR`.");
  if (!statsOf(folder)?.isDirectory()) {
    throw new ApiError("not_found", "The served folder has been moved or removed. Put it back, or serve its new path.");
  }
  return folder;
}

function versionOf(files: Files): string {
  const entries = [...files].map(([path, content]) => `${sha256(content)} ${path}`);
  return sha256(entries.sort().join("\n"));
}
