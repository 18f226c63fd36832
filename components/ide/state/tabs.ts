import { movedPath } from "./file-edits";

/** The files that are open, in the order of their tabs, and the one on show. */
export interface OpenFiles {
  tabs: readonly string[];
  file: string | null;
}

/** A new tab opens beside the one that led to it. */
export function withShown({ tabs, file }: OpenFiles, path: string): OpenFiles {
  if (tabs.includes(path)) return { tabs, file: path };
  return { tabs: tabs.toSpliced(file === null ? tabs.length : tabs.indexOf(file) + 1, 0, path), file: path };
}

/** If the file on show is closed, its neighbour to the right takes its place, or else the last. */
export function withClosed({ tabs, file }: OpenFiles, isClosed: (path: string) => boolean): OpenFiles {
  const kept = tabs.filter((path) => !isClosed(path));
  const onward = file === null ? [] : tabs.slice(tabs.indexOf(file));
  return { tabs: kept, file: onward.find((path) => !isClosed(path)) ?? kept.at(-1) ?? null };
}

export function withMoved({ tabs, file }: OpenFiles, from: string, to: string): OpenFiles {
  return { tabs: tabs.map((path) => movedPath(path, from, to)), file: file && movedPath(file, from, to) };
}

/** A tab shows its folder only where another has the same name. */
export function tabTitle(tabs: readonly string[], path: string): { folder: string; name: string } {
  const nameOf = (each: string) => each.slice(each.lastIndexOf("/") + 1);
  const name = nameOf(path);
  const isShared = tabs.some((other) => other !== path && nameOf(other) === name);
  return { folder: isShared ? path.slice(0, -name.length) : "", name };
}
