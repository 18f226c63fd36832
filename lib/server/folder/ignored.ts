import { readFileSync } from "node:fs";
import { basename, dirname, join, relative, sep } from "node:path";
import ignore, { type Ignore } from "ignore";
import { statsOf } from "./stats";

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
  "__pycache__",
  "node_modules",
]);

/** Files by which a virtual environment, a Conda environment or a cache declares itself. */
const TOOL_MARKERS = ["pyvenv.cfg", "conda-meta", "CACHEDIR.TAG"];

/** The ending of a file that a save is still writing. */
export const PARTIAL_SUFFIX = ".viewproof-partial";

/** The .gitignore files that apply in one folder, innermost first. */
export type IgnoreRules = readonly { folder: string; patterns: Ignore }[];

/** The rules for a project's root, with those of the repository around it, if there is one. */
export function rulesAtRoot(root: string): IgnoreRules {
  const outer = rulesAbove(root) ?? [];
  // A folder that its repository ignores is still a project when it is asked for by name.
  return rulesInside(root, isGitIgnored(root, true, outer) ? [] : outer);
}

export function rulesInside(folder: string, outer: IgnoreRules): IgnoreRules {
  const own = [".gitignore", ".git/info/exclude"]
    .map((name) => join(/* turbopackIgnore: true */ folder, name))
    .filter(isFile);
  return [...own.map((file) => ({ folder, patterns: readPatterns(file) })), ...outer];
}

export function isIgnored(path: string, isFolder: boolean, rules: IgnoreRules): boolean {
  if (TOOL_NAMES.has(basename(path)) || path.endsWith(PARTIAL_SUFFIX)) return true;
  if (isFolder && TOOL_MARKERS.some((marker) => exists(join(path, marker)))) return true;
  return isGitIgnored(path, isFolder, rules);
}

function isGitIgnored(path: string, isFolder: boolean, rules: IgnoreRules): boolean {
  for (const { folder, patterns } of rules) {
    const { ignored, unignored } = patterns.test(relative(folder, path).replaceAll(sep, "/") + (isFolder ? "/" : ""));
    if (ignored || unignored) return ignored;
  }
  return false;
}

/** Undefined outside a repository, where the .gitignore files above mean nothing. */
function rulesAbove(folder: string): IgnoreRules | undefined {
  if (exists(join(folder, ".git"))) return [];
  const parent = dirname(folder);
  const outer = parent === folder ? undefined : rulesAbove(parent);
  return outer && rulesInside(parent, outer);
}

function readPatterns(file: string): Ignore {
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(readFileSync(file, "utf8"));
}

const exists = (path: string): boolean => statsOf(path) !== undefined;
const isFile = (path: string): boolean => statsOf(path)?.isFile() ?? false;
