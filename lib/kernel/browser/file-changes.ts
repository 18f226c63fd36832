export type Files = ReadonlyMap<string, Uint8Array>;

/** What turns one tree into the other. Removals come first, so that a folder can give way to a file of its name. */
export function fileChanges(before: Files, after: Files): { path: string; content: Uint8Array | null }[] {
  const removed = [...before.keys()].filter((path) => !after.has(path));
  const written = [...after].filter(([path, content]) => !sameBytes(before.get(path), content));
  return [
    ...removed.map((path) => ({ path, content: null })),
    ...written.map(([path, content]) => ({ path, content })),
  ];
}

function sameBytes(a: Uint8Array | undefined, b: Uint8Array): boolean {
  return a === b || (a?.length === b.length && a.every((byte, at) => byte === b[at]));
}
