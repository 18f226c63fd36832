import { randomUUID } from "node:crypto";
import {
  accessSync,
  chmodSync,
  constants,
  mkdirSync,
  readdirSync,
  renameSync,
  rmdirSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { dirname, join } from "node:path";
import type { Edits, Files } from "@/lib/files/files";
import { isIgnored, PARTIAL_SUFFIX, rulesInside } from "@/lib/files/ignored";
import { folded, foldersOf } from "@/lib/files/paths";
import { UserError } from "@/lib/problem/user-error";
import { diskTree, rulesAbove } from "./disk";
import { statsOf } from "./stats";

/**
 * Applies edits to a folder that now holds `current`. Every edit is checked and every content is on disk before the
 * first file changes, and each file changes by a rename, so a refusal or a full disk leaves the folder as it was.
 */
export function writeFolder(root: string, current: Files, edits: Edits): void {
  const removed = [...edits].flatMap(([path, content]) => (!content && current.has(path) ? [path] : []));
  const vacated = new Set(removed.map(folded));
  const staged = new Map<string, string>();
  try {
    for (const path of removed) explaining(path, () => accessSync(join(root, dirname(path)), constants.W_OK));
    for (const [path, content] of edits) {
      if (!content) continue;
      const folder = nearestFolder(root, path, current, vacated);
      const partial = join(/* turbopackIgnore: true */ folder, `.${randomUUID()}${PARTIAL_SUFFIX}`);
      staged.set(path, partial);
      explaining(path, () => stage(partial, content, current.has(path) ? join(root, path) : undefined));
    }
    for (const path of removed) explaining(path, () => remove(root, path));
    for (const [path, partial] of staged) {
      explaining(path, () => {
        mkdirSync(join(root, dirname(path)), { recursive: true });
        if (statsOf(join(root, path))?.isDirectory()) rmdirSync(join(root, path));
        renameSync(partial, join(root, path));
      });
    }
  } finally {
    for (const partial of staged.values()) rmSync(partial, { force: true });
  }
}

/** The innermost folder on the way to a path that exists already. Refuses a path that leaves the project. */
function nearestFolder(root: string, path: string, current: Files, vacated: ReadonlySet<string>): string {
  let nearest = root;
  const tree = diskTree(root);
  let rules = rulesInside(tree, "", rulesAbove(root));
  let exists = true;
  for (const step of [...foldersOf(path), path]) {
    const onDisk = join(root, step);
    const isFolder = step !== path;
    if (isIgnored(tree, step, isFolder, rules)) {
      throw new UserError(`${path} is not saved, because Git or Viewproof ignores ${step}. Choose another path.`);
    }
    const stats = exists ? statsOf(onDisk) : undefined;
    if (stats?.isDirectory() && isFolder) {
      nearest = onDisk;
      rules = rulesInside(tree, `${step}/`, rules);
      continue;
    }
    exists = false;
    if (stats && !current.has(step) && !isVacated(root, step, vacated)) {
      throw new UserError(
        `${path} is not saved, because ${step} is on disk and is not part of the project. Choose another path.`,
      );
    }
  }
  return nearest;
}

/** Whether nothing will be at a path once the removals are done. */
function isVacated(root: string, path: string, vacated: ReadonlySet<string>): boolean {
  const stats = statsOf(join(root, path));
  if (!stats?.isDirectory()) return Boolean(stats?.isFile()) && vacated.has(folded(path));
  return readdirSync(join(root, path)).every((name) => isVacated(root, `${path}/${name}`, vacated));
}

function stage(partial: string, content: Uint8Array, replaced: string | undefined): void {
  // A rename would pass over a read-only file without asking.
  if (replaced) accessSync(replaced, constants.W_OK);
  const mode = replaced ? statsOf(replaced)?.mode : undefined;
  writeFileSync(partial, content, { flag: "wx", flush: true, mode });
  // The mode above is narrowed by the umask.
  if (mode !== undefined) chmodSync(partial, mode);
}

/** A project has no empty folders, so those that a removal empties go too. */
function remove(root: string, path: string): void {
  rmSync(join(root, path));
  for (const folder of foldersOf(path).reverse()) {
    if (readdirSync(join(root, folder)).length > 0) return;
    rmdirSync(join(root, folder));
  }
}

function explaining(path: string, action: () => void): void {
  try {
    action();
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new UserError(`Cannot write ${path} (${code}). Check its permissions and the disk's free space.`, { cause });
  }
}
