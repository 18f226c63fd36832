import { lstatSync, type Stats } from "node:fs";

/** What is at a path, without following a link. Undefined if nothing can be seen there. */
export function statsOf(path: string): Stats | undefined {
  try {
    return lstatSync(path);
  } catch {
    return undefined;
  }
}
