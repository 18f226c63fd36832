import { own } from "../api/api";
import { type Meaning, Reader } from "../names/meaning";
import { moduleAt, type Project } from "../project";
import { callAround } from "../syntax/calls";
import { contentOf, type Span } from "../syntax/tokens";
import { headOf, isName, type Token, tokenAt } from "../syntax/tree";
import { columnsOf, describeColumn, tablesAround } from "./columns";
import { wordAt } from "./cursor";
import { type Description, describe, describeEntry, describeParameter } from "./describe";
import { knownCallAround } from "./parameters";
import { roleOf, sqlBefore } from "./strings";

export interface Hover extends Description {
  span: Span;
}

/** The word at an offset, and the token that it is or is in. The cursor may be at its end. */
export function wordOf(project: Project, path: string, offset: number): { span: Span; token: Token } | undefined {
  const module = moduleAt(project, path);
  const span = module && wordAt(module.text, offset);
  const token = module && span && span.start < span.end ? tokenAt(module, span.start) : undefined;
  return span && token && { span, token };
}

/** Whether a name is the keyword of an argument, which no variable of that name has to do with. */
export function isKeyword(token: Token): boolean {
  const site = callAround(token);
  return site?.argument.keyword === token && site.callee !== headOf(token.statement)?.name;
}

export function hover(project: Project, path: string, offset: number): Hover | undefined {
  const word = wordOf(project, path, offset);
  if (!word) return undefined;
  const { span, token } = word;
  const reader = new Reader(project);
  const description = token.kind === "string" ? inString(reader, token, span) : inCode(reader, token);
  return description && { ...description, span };
}

function inCode(reader: Reader, token: Token): Description | undefined {
  if (!isName(token)) return undefined;
  if (isKeyword(token)) {
    const parameter = knownCallAround(reader, token)?.parameter;
    return parameter && describeParameter(parameter);
  }
  const meaning = reader.meaningOf(token);
  return ofParameter(reader, meaning) ?? describe(meaning);
}

/** A parameter is told by the columns of its table, or else by its class. */
function ofParameter(reader: Reader, meaning: Meaning | undefined): Description | undefined {
  if (meaning?.kind !== "binding" || meaning.binding.kind !== "parameter") return undefined;
  const { token } = meaning.binding;
  const columns = columnsOf(tablesAround(reader, token).filter(({ name }) => name === token.text));
  const value = reader.valueOf(meaning);
  const code = value?.kind === "instance" ? `${token.text}: ${value.of.name}` : token.text;
  if (columns.length > 0)
    return { code: [code, ...columns.map(({ name, type }) => `    ${name}: ${type}`)].join("\n") };
  return value?.kind === "instance" ? { code, note: value.of.note } : undefined;
}

function inString(reader: Reader, string: Token, { start, end }: Span): Description | undefined {
  const role = roleOf(reader, string);
  const { text } = string.statement.module;
  const word = text.slice(start, end);
  if (role?.kind === "choice") {
    const note = own(role.choices, contentOf(string).text);
    return note === undefined ? undefined : { code: string.text, note };
  }
  if (role?.kind !== "column" && (role?.kind !== "sql" || sqlBefore(string, start) === undefined)) return undefined;
  if (text[end] === "(") {
    const entry = reader.project.api.sqlFunctions.find(({ name }) => name === word.toLowerCase());
    return entry && describeEntry(entry);
  }
  const column = columnsOf(tablesAround(reader, string)).find(({ name }) => name.toLowerCase() === word.toLowerCase());
  return column && describeColumn(column);
}
