import { differingPaths, type Files } from "@/lib/files/files";
import type { FileChange } from "../project/folder";

/** What turns one tree into the other. Removals come first, so that a folder can give way to a file of its name. */
export function fileChanges(before: Files, after: Files): FileChange[] {
  return differingPaths(before, after)
    .map((path) => ({ path, content: after.get(path) ?? null }))
    .sort((a, b) => Number(a.content !== null) - Number(b.content !== null));
}
