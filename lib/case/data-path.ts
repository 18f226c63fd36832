import { UserError } from "@/lib/problem/user-error";
import { mention } from "@/lib/table/text";

/** Gives a file's content by its path in the project, or undefined if there is none. */
export type ReadFile = (path: string) => Uint8Array | undefined;

/** The path in the project of a table's `file`. */
export function dataPath(casePath: string, file: string): string {
  const remedy = "Keep the file in the project, and give its path from the case's folder.";
  if (/^([/\\]|[a-z][a-z\d+.-]*:)/i.test(file)) throw new UserError(`${mention(file)} is no relative path. ${remedy}`);
  const segments = casePath.split("/").slice(0, -1);
  for (const segment of file.split(/[/\\]/)) {
    if (segment === "..") {
      if (segments.pop() === undefined) throw new UserError(`${mention(file)} is outside the project. ${remedy}`);
    } else if (segment !== "." && segment !== "") {
      segments.push(segment);
    }
  }
  return segments.join("/");
}

export function readData(path: string, readFile: ReadFile): Uint8Array {
  const bytes = readFile(path);
  if (bytes) return bytes;
  throw missingFile(path);
}

export function missingFile(path: string): UserError {
  return new UserError(`The project has no file ${JSON.stringify(path)}. Give its path from the case's folder.`);
}
