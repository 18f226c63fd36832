import ignore from "ignore";
import type { Tree } from "./tree";

const TOOL_NAMES = new Set([
  ".DS_Store",
  ".git",
  ".hg",
  ".ipynb_checkpoints",
  ".mypy_cache",
  ".nox",
  ".pytest_cache",
  ".ruff_cache",
  ".svn",
  ".tox",
  ".venv",
  ".viewproof",
  "__MACOSX",
  "__pycache__",
  "node_modules",
]);

/** Files by which a virtual environment, a Conda environment or a cache declares itself. */
export const TOOL_MARKERS = ["pyvenv.cfg", "conda-meta", "CACHEDIR.TAG"];

export const IGNORE_FILES = [".gitignore", ".git/info/exclude"];

/** The ending of a file that a save is still writing. */
export const PARTIAL_SUFFIX = ".viewproof-partial";

/** The .gitignore files that apply in one folder, innermost first. Each is asked about a path from the tree's root. */
export type IgnoreRules = readonly ((path: string) => { ignored: boolean; unignored: boolean })[];

export function rulesInside(tree: Tree, prefix: string, outer: IgnoreRules): IgnoreRules {
  const own = IGNORE_FILES.filter((name) => tree.entry(prefix + name)?.kind === "file").map((name) => {
    const patterns = ignore({ ignorecase: false, allowRelativePaths: true }).add(tree.text(prefix + name));
    return (path: string) => patterns.test(path.slice(prefix.length));
  });
  return [...own, ...outer];
}

export function isToolName(name: string): boolean {
  return TOOL_NAMES.has(name) || name.endsWith(PARTIAL_SUFFIX);
}

export function isIgnored(tree: Tree, path: string, isFolder: boolean, rules: IgnoreRules): boolean {
  if (isToolName(path.slice(path.lastIndexOf("/") + 1))) return true;
  if (isFolder && TOOL_MARKERS.some((marker) => tree.entry(`${path}/${marker}`))) return true;
  return isGitIgnored(isFolder ? `${path}/` : path, rules);
}

/** A folder's path ends with `/`. */
export function isGitIgnored(path: string, rules: IgnoreRules): boolean {
  for (const rule of rules) {
    const { ignored, unignored } = rule(path);
    if (ignored || unignored) return ignored;
  }
  return false;
}
