import { readdirSync, readFileSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { type IgnoreRules, isGitIgnored, rulesInside } from "@/lib/files/ignored";
import { foldersOf } from "@/lib/files/paths";
import type { Tree } from "@/lib/files/tree";
import { statsOf } from "./stats";

export function diskTree(root: string): Tree {
  const onDisk = (path: string): string => join(/* turbopackIgnore: true */ root, path);
  return {
    entry(path) {
      const stats = statsOf(onDisk(path));
      if (!stats) return undefined;
      if (stats.isFile()) return { kind: "file", size: stats.size };
      if (stats.isDirectory()) return { kind: "folder" };
      return { kind: stats.isSymbolicLink() ? "link" : "special" };
    },
    names: (prefix) => readdirSync(onDisk(prefix)),
    text: (path) => readFileSync(onDisk(path), "utf8"),
  };
}

/** What the repository around a folder ignores in it. Outside a repository, the .gitignore files above mean nothing. */
export function rulesAbove(root: string): IgnoreRules {
  const repository = repositoryOf(root);
  if (repository === undefined || repository === root) return [];
  const way = relative(repository, root).replaceAll(sep, "/");
  const tree = diskTree(repository);
  const prefixes = ["", ...foldersOf(way).map((folder) => `${folder}/`)];
  const rules = prefixes.reduce<IgnoreRules>((outer, prefix) => rulesInside(tree, prefix, outer), []);
  // A folder that its repository ignores is still a project when it is asked for by name.
  return isGitIgnored(`${way}/`, rules) ? [] : rules.map((rule) => (path) => rule(`${way}/${path}`));
}

function repositoryOf(folder: string): string | undefined {
  if (statsOf(join(folder, ".git"))) return folder;
  return dirname(folder) === folder ? undefined : repositoryOf(dirname(folder));
}
