import type { Location } from "@/lib/problem/problem";
import { Reader } from "../names/meaning";
import type { Project } from "../project";
import { isName, placeOf } from "../syntax/tree";
import { isKeyword, wordOf } from "./hover";

/** Where in the project a name is defined. Our own packages are not opened: hover tells of those. */
export function definitionOf(project: Project, path: string, offset: number): Location | undefined {
  const token = wordOf(project, path, offset)?.token;
  if (!isName(token) || isKeyword(token)) return undefined;
  const reader = new Reader(project);
  const meaning = reader.meaningOf(token);
  if (meaning?.kind === "module") {
    const file = reader.fileOf(meaning.stem)?.path;
    return file === undefined ? undefined : { file, line: 1, column: 1 };
  }
  if (meaning?.kind !== "binding") return undefined;
  const { start, statement } = meaning.binding.token;
  return { file: statement.module.path, ...placeOf(statement.module, start) };
}
