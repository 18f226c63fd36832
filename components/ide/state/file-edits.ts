import { checkTree, sizesOf } from "@/lib/files/check";
import { applyEdits, type Edits, type Files } from "@/lib/files/files";
import { UNSAVED_LIMITS } from "@/lib/files/limits";
import { UserError } from "@/lib/problem/user-error";

/** The file at a path, or all of those in the folder there. */
export function pathsUnder(files: Files, path: string): string[] {
  return [...files.keys()].filter((each) => each === path || each.startsWith(`${path}/`));
}

/** Where a file is after the file or folder `from` has been renamed. */
export function movedPath(path: string, from: string, to: string): string {
  return path === from || path.startsWith(`${from}/`) ? to + path.slice(from.length) : path;
}

export function creation(files: Files, path: string, content: Uint8Array): Edits {
  if (files.has(path)) throw taken(path);
  return checked(files, new Map([[path, content]]));
}

export function removal(files: Files, path: string): Edits {
  return new Map(pathsUnder(files, path).map((each) => [each, null]));
}

export function renaming(files: Files, from: string, to: string): Edits {
  const edits = new Map(removal(files, from));
  for (const path of pathsUnder(files, from)) {
    const target = movedPath(path, from, to);
    if (files.has(target) && !edits.has(target)) throw taken(target);
    edits.set(target, files.get(path) ?? null);
  }
  return checked(files, edits);
}

function checked(files: Files, edits: Edits): Edits {
  checkTree(sizesOf(applyEdits(files, edits)), UNSAVED_LIMITS);
  return edits;
}

function taken(path: string): UserError {
  return new UserError(`${path} exists already. Choose another name.`);
}
