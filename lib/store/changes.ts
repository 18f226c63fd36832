import { type Edits, type Files, sameContent } from "@/lib/files/files";

/** One file's unsaved work. Null is a file that does not exist. */
export interface Change {
  /** What the user started from. If the saved file is now something else, someone else has changed it. */
  before: Uint8Array | null;
  after: Uint8Array | null;
}

export type Changes = ReadonlyMap<string, Change>;

export function editsOf(changes: Changes): Edits {
  return new Map([...changes].map(([path, { after }]) => [path, after]));
}

export function withEdits(changes: Changes, edits: Edits, saved: Files): Changes {
  const edited = new Map(changes);
  for (const [path, after] of edits) {
    const { before } = changes.get(path) ?? { before: saved.get(path) ?? null };
    if (sameContent(after, saved.get(path))) edited.delete(path);
    else edited.set(path, { before, after });
  }
  return edited;
}

/** Drops the changes that the saved files already hold. */
export function stillUnsaved(changes: Changes, saved: Files): Changes {
  return new Map([...changes].filter(([path, { after }]) => !sameContent(after, saved.get(path))));
}

export function without(changes: Changes, paths: readonly string[]): Changes {
  const dropped = new Set(paths);
  return new Map([...changes].filter(([path]) => !dropped.has(path)));
}

export function conflictsOf(changes: Changes, saved: Files): string[] {
  return [...changes].flatMap(([path, { before }]) => (sameContent(before, saved.get(path)) ? [] : [path])).sort();
}
