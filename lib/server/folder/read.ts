import { lstatSync, readdirSync, readFileSync, type Stats } from "node:fs";
import { join } from "node:path";
import type { Files } from "@/lib/files/files";
import { checkSizes, LIMITS, LimitError, mebibytes } from "@/lib/files/limits";
import { folded, pathFault } from "@/lib/files/paths";
import { type IgnoreRules, isIgnored, rulesAtRoot, rulesInside } from "./ignored";

export interface FolderContents {
  files: Files;
  skipped: { path: string; reason: string }[];
}

/** The project in a folder. Links are never followed, so nothing outside it is read. */
export function readFolder(root: string): FolderContents {
  const sizes = new Map<string, number>();
  const skipped: FolderContents["skipped"] = [];
  const spellings = new Map<string, string>();

  function unlessUnreadable(path: string, read: () => void): void {
    try {
      read();
    } catch (error) {
      const { code } = error as NodeJS.ErrnoException;
      if (!code) throw error;
      skipped.push({ path, reason: `it cannot be read (${code})` });
    }
  }

  function visitChildren(prefix: string, rules: IgnoreRules): void {
    for (const name of readdirSync(join(root, prefix)).sort()) {
      unlessUnreadable(prefix + name, () => visit(prefix + name, rules));
    }
  }

  function visit(path: string, rules: IgnoreRules): void {
    const onDisk = join(root, path);
    const stats = lstatSync(onDisk);
    if (isIgnored(onDisk, stats.isDirectory(), rules)) return;
    const twin = spellings.get(folded(path));
    const reason = pathFault(path) ?? entryFault(stats) ?? (twin && `it is one name with ${twin} on some systems`);
    if (reason) {
      skipped.push({ path, reason });
      return;
    }
    spellings.set(folded(path), path);
    if (stats.isDirectory()) visitChildren(`${path}/`, rulesInside(onDisk, rules));
    else sizes.set(path, stats.size);
    if (sizes.size > LIMITS.files) {
      throw new LimitError(
        `The folder has over ${LIMITS.files} files. Serve a smaller one, or add some to .gitignore.`,
      );
    }
  }

  visitChildren("", rulesAtRoot(root));
  checkSizes(sizes);
  const files = new Map<string, Uint8Array>();
  for (const path of sizes.keys()) unlessUnreadable(path, () => files.set(path, readFileSync(join(root, path))));
  return { files, skipped };
}

function entryFault(stats: Stats): string | undefined {
  if (stats.isDirectory()) return undefined;
  if (stats.isSymbolicLink()) return "it is a symbolic link";
  if (!stats.isFile()) return "it is not a regular file";
  return stats.size > LIMITS.fileBytes ? `it is larger than ${mebibytes(LIMITS.fileBytes)}` : undefined;
}
