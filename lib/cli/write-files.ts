import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { Files } from "@/lib/files/files";
import { UserError } from "@/lib/problem/user-error";

/** New files only: it never overwrites one. */
export function writeFiles(folder: string, files: Files): void {
  for (const [path, content] of files) {
    const full = join(folder, path);
    try {
      mkdirSync(dirname(full), { recursive: true });
      writeFileSync(full, content, { flag: "wx" });
    } catch (error) {
      throw new UserError(`${full} cannot be written: ${(error as Error).message}. Check the folder, and try again.`);
    }
  }
}
