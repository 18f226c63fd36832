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
    if (index >= 0) return { file, line: firstDecorator(lines, index) + 1 };
  }
  return undefined;
}

/** Python places a function at its first decorator, which is also where a view's settings and its Run are. */
function firstDecorator(lines: readonly string[], definition: number): number {
  const before = lines.slice(0, definition);
  const otherStatement = before.findLastIndex((line) => /^\w/.test(line));
  const first = before.findIndex((line, index) => index > otherStatement && line.startsWith("@"));
  return first < 0 ? definition : first;
}
