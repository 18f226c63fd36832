export type Entry = { kind: "file"; size: number } | { kind: "folder" | "link" | "special" };

/** Somewhere that files may come from: a disk, a chosen folder or a zip. Paths use `/`, and the root's prefix is "". */
export interface Tree {
  /** Never follows a link. */
  entry(path: string): Entry | undefined;
  /** The names in the folder with this prefix. */
  names(prefix: string): string[];
  /** Asked only of the files that `IGNORE_FILES` names. */
  text(path: string): string;
}
