import type { Span } from "../syntax/tokens";
import type { Module } from "../syntax/tree";
import { importsOf } from "./imports";

export interface TextEdit extends Span {
  text: string;
}

export interface Importable {
  module: string;
  name: string;
}

/** Adds the name to the file's import from that module, or adds such an import after the others. */
export function importEdit({ body, text }: Module, { module, name }: Importable): TextEdit {
  const insertion = (at: number, inserted: string) => ({ start: at, end: at, text: inserted });
  const siblings = body
    .flatMap((statement) => importsOf(statement) ?? [])
    .filter((each) => each.module === module && each.name && each.name.text !== "*");
  const following = siblings.find((each) => (each.name?.text ?? "") > name)?.name;
  const neighbour = following ?? siblings.at(-1)?.token;
  if (neighbour) {
    const ownLine = /\r?\n[ \t]*$/.exec(text.slice(neighbour.statement.start, neighbour.start))?.[0];
    const comma = `,${(neighbour.outer && ownLine) || " "}`;
    return following ? insertion(following.start, name + comma) : insertion(neighbour.end, comma + name);
  }

  const line = `from ${module} import ${name}`;
  const newline = text.includes("\r\n") ? "\r\n" : "\n";
  const firstCode = body.findIndex((each, at) => !importsOf(each) && !(at === 0 && each.tokens[0]?.kind === "string"));
  const above = (firstCode < 0 ? body : body.slice(0, firstCode)).at(-1);
  if (!above) return insertion(0, line + newline + newline);
  const lineEnd = above.end + text.slice(above.end).search(/\r?\n|$/);
  return insertion(lineEnd, newline.repeat(importsOf(above) ? 1 : 2) + line);
}

export function applyEdit(text: string, edit: TextEdit): string {
  return text.slice(0, edit.start) + edit.text + text.slice(edit.end);
}
