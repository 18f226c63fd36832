import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Files } from "@/lib/files/files";
import { UserError } from "@/lib/problem/user-error";

/** New files only: it never overwrites one. */
export function writeFiles(folder: string, files: Files): void {
  for (const [path, content] of files) writeFile(join(folder, path), content, "Check the folder, and try again.");
}

/** Makes its folder if need be. `remedy` ends the message of a failure. */
export function writeFile(
  path: string,
  content: string | Uint8Array,
  remedy: string,
  { overwrites = false } = {},
): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    writeFileSync(path, content, { flag: overwrites ? "w" : "wx" });
  } catch (error) {
    const { code, syscall, message } = error as NodeJS.ErrnoException;
    const fault = code === "EEXIST" && syscall === "open" ? "exists already" : `cannot be written: ${message}`;
    throw new UserError(`${path} ${fault}. ${remedy}`);
  }
}
