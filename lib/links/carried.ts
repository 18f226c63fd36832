import { Dependencies } from "@/lib/dependencies/dependencies";
import type { Files } from "@/lib/files/files";

/** The sorted paths of the files that go with a link: those that its case needs, or without a case all. */
export function carriedPaths(files: Files, casePath: string | null): readonly string[] {
  return casePath === null ? [...files.keys()].sort() : new Dependencies(files).filesOf(casePath);
}

/**
 * The same for a later revision, whose files no one has looked over. In doubt a case depends on nearly all of them,
 * and a slip in its YAML must not publish the project, so then the link keeps to those that it was made with.
 */
export function followedPaths(files: Files, casePath: string, listed: readonly string[]): readonly string[] {
  const dependencies = new Dependencies(files);
  const needed = dependencies.filesOf(casePath);
  return dependencies.isInDoubt(casePath) ? needed.filter((path) => listed.includes(path)) : needed;
}

export function only(files: Files, paths: readonly string[]): Files {
  const wanted = new Set(paths);
  return new Map([...files].filter(([path]) => wanted.has(path)));
}
