import type { ApiEntry, ApiParameter } from "../api/api";
import { Reader } from "../names/meaning";
import type { Project } from "../project";
import { type Cursor, cursorAt } from "./cursor";
import { spellParameter } from "./describe";
import { knownCallAround } from "./parameters";
import { roleOf, sqlBefore } from "./strings";

export interface Signature {
  label: string;
  /** Where the label has the parameter that the cursor is at. */
  active?: [start: number, end: number];
  /** Of that parameter, or else of the function. Markdown. */
  note?: string;
}

/** Past this, the label has only the parameters that are needed, and the one at the cursor. */
const MOST_SHOWN = 8;

export function signatureAt(project: Project, path: string, offset: number): Signature | undefined {
  const cursor = cursorAt(path, project.texts.get(path) ?? "", offset);
  if (!cursor) return undefined;
  const reader = new Reader(project);
  const isSql = cursor.token.kind === "string" && roleOf(reader, cursor.token)?.kind === "sql";
  const call = isSql ? sqlCallAt(project, cursor) : knownCallAround(reader, cursor.token);
  return call && signatureOf(call);
}

interface Call extends Pick<ApiEntry, "name" | "note"> {
  parameters?: readonly ApiParameter[];
  parameter: ApiParameter | undefined;
}

function signatureOf({ name, note, parameters = [], parameter }: Call): Signature {
  const isShown = (each: ApiParameter) => each === parameter || each.default === undefined;
  const shown = parameters.length > MOST_SHOWN ? parameters.filter(isShown) : parameters;
  const parts = shown.map((each) => (each === parameter ? spellParameter(each) : each.name));
  const label = `${name}(${[...parts, ...(shown.length < parameters.length ? ["…"] : [])].join(", ")})`;
  if (!parameter) return { label, note };
  const at = shown.indexOf(parameter);
  const start = `${name}(${[...parts.slice(0, at), ""].join(", ")}`.length;
  return { label, active: [start, start + spellParameter(parameter).length], note: parameter.note ?? note };
}

function sqlCallAt({ api }: Project, { token, offset }: Cursor): Call | undefined {
  const open: { name: string; commas: number }[] = [];
  for (const [found, name = ""] of (sqlBefore(token, offset) ?? "").matchAll(/(\w*)\(|\w+|[),]/g)) {
    const innermost = open.at(-1);
    if (found.endsWith("(")) open.push({ name: name.toLowerCase(), commas: 0 });
    else if (found === ")") open.pop();
    else if (found === "," && innermost) innermost.commas++;
  }
  const call = open.at(-1);
  const entry = api.sqlFunctions.find(({ name }) => name === call?.name);
  const rest = entry?.parameters?.find(({ name }) => name.endsWith("…"));
  return call && entry && { ...entry, parameter: entry.parameters?.[call.commas] ?? rest };
}
