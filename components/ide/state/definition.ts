import type { Files } from "@/lib/files/files";
import type { Location } from "@/lib/problem/problem";
import { textOf } from "./file-text";

/** Where a view or function seems to be defined. Only Python knows, but it may be starting, or the file may be broken. */
export function guessDefinition(files: Files, dottedName: string): Location | undefined {
  const name = dottedName.split(".").at(-1);
  for (const [file, bytes] of files) {
    const lines = file.endsWith(".py") ? (textOf(bytes)?.split("\n") ?? []) : [];
    const index = lines.findIndex(
      (line) => /^(?:(?:def|class) (\w+)\(|(\w+) = \w+\()/.exec(line)?.slice(1).join("") === name,
    );
    if (index >= 0) return { file, line: index + 1 };
  }
  return undefined;
}
