/** A project's files by path. Paths are relative and use `/`. The bytes are never changed in place. */
export type Files = ReadonlyMap<string, Uint8Array>;

/** New contents by path, where null removes the file. */
export type Edits = ReadonlyMap<string, Uint8Array | null>;

export function applyEdits(files: Files, edits: Edits): Files {
  const edited = new Map(files);
  for (const [path, content] of edits) {
    if (content) edited.set(path, content);
    else edited.delete(path);
  }
  return edited;
}

/** A missing file equals only another missing file. */
export function sameContent(a: Uint8Array | null | undefined, b: Uint8Array | null | undefined): boolean {
  if (!a || !b) return !a && !b;
  if (a === b || a.length !== b.length) return a === b;
  // `every` takes several times as long, which shows with a large data file.
  for (let index = 0; index < a.length; index++) if (a[index] !== b[index]) return false;
  return true;
}

export function differingPaths(a: Files, b: Files): string[] {
  return [...new Set([...a.keys(), ...b.keys()])].filter((path) => !sameContent(a.get(path), b.get(path))).sort();
}

const UTF8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Null for a file that is not UTF-8 text. A byte order mark stays, so that the text gives the same bytes again. */
export function decodeText(content: Uint8Array): string | null {
  if (content.includes(0)) return null;
  try {
    return UTF8.decode(content);
  } catch {
    return null;
  }
}
