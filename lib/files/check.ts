import type { Files } from "./files";
import { checkSizes, type SizeLimits } from "./limits";
import { checkCollisions, checkPath } from "./paths";

/** Throws a `UserError` unless files of these paths and sizes can be a project. */
export function checkTree(sizes: ReadonlyMap<string, number>, limits?: SizeLimits): void {
  checkSizes(sizes, limits);
  for (const path of sizes.keys()) checkPath(path);
  checkCollisions(sizes.keys());
}

export function sizesOf(files: Files): Map<string, number> {
  return new Map([...files].map(([path, content]) => [path, content.length]));
}
