import { Reader } from "../names/meaning";
import type { Project } from "../project";
import { completeCode } from "./complete-code";
import { completeString } from "./complete-string";
import type { Completions } from "./completion";
import { cursorAt, STAND_IN } from "./cursor";

export function complete(project: Project, path: string, offset: number): Completions | undefined {
  const cursor = cursorAt(path, project.texts.get(path) ?? "", offset);
  if (!cursor) return undefined;
  const found =
    cursor.token.kind === "string" ? completeString(new Reader(project), cursor) : completeCode(project, cursor);
  const first = new Map(found.toReversed().map((item) => [item.label, item]));
  const items = found.filter((item) => !item.label.includes(STAND_IN) && (item.edit || first.get(item.label) === item));
  return { span: cursor.word, items };
}
