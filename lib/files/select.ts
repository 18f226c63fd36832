import { type IgnoreRules, isIgnored, rulesInside } from "./ignored";
import { checkSizes, LIMITS, LimitError, mebibytes } from "./limits";
import { folded, pathFault } from "./paths";
import type { Entry, Tree } from "./tree";

/** A file that cannot be in a project. What is merely ignored is left out in silence. */
export interface Skipped {
  path: string;
  reason: string;
}

/** Which files of a tree make a project. It reads none of them, so a tree past the limits is refused at once. */
export function selectFiles(tree: Tree, above: IgnoreRules = []): { paths: string[]; skipped: Skipped[] } {
  const sizes = new Map<string, number>();
  const skipped: Skipped[] = [];
  const spellings = new Map<string, string>();

  function visitChildren(prefix: string, outer: IgnoreRules): void {
    const rules = rulesInside(tree, prefix, outer);
    for (const name of tree.names(prefix).sort()) {
      unlessUnreadable(prefix + name, skipped, () => visit(prefix + name, rules));
    }
  }

  function visit(path: string, rules: IgnoreRules): void {
    const entry = tree.entry(path);
    if (isIgnored(tree, path, entry?.kind === "folder", rules)) return;
    const twin = spellings.get(folded(path));
    const reason = pathFault(path) ?? entryFault(entry) ?? (twin && `it is one name with ${twin} on some systems`);
    if (reason) {
      skipped.push({ path, reason });
      return;
    }
    spellings.set(folded(path), path);
    if (entry?.kind === "file") sizes.set(path, entry.size);
    else visitChildren(`${path}/`, rules);
    if (sizes.size > LIMITS.files) {
      throw new LimitError(`There are over ${LIMITS.files} files. Open a smaller folder, or add some to .gitignore.`);
    }
  }

  visitChildren("", above);
  checkSizes(sizes);
  return { paths: [...sizes.keys()], skipped };
}

/** An error of the file system, which has a code, costs only the one file. */
export function unlessUnreadable(path: string, skipped: Skipped[], read: () => void): void {
  try {
    read();
  } catch (error) {
    if (!(error instanceof Error && "code" in error)) throw error;
    skipped.push({ path, reason: `it cannot be read (${error.code})` });
  }
}

function entryFault(entry: Entry | undefined): string | undefined {
  switch (entry?.kind) {
    case undefined:
      return "it cannot be read";
    case "link":
      return "it is a symbolic link";
    case "special":
      return "it is not a regular file";
    case "folder":
      return undefined;
    case "file":
      return entry.size > LIMITS.fileBytes ? `it is larger than ${mebibytes(LIMITS.fileBytes)}` : undefined;
  }
}
