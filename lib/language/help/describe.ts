import type { ApiEntry, ApiParameter } from "../api/api";
import type { Binding } from "../names/bindings";
import type { Meaning } from "../names/meaning";
import { argumentOf, stringOf } from "../syntax/calls";
import { contentOf } from "../syntax/tokens";
import type { Statement } from "../syntax/tree";

/** What hover and completion say of a thing. Only `note` is Markdown, and it is always ours. */
export interface Description {
  code: string;
  note?: string;
  /** Words that may be the user's own. */
  plain?: string;
}

const MOST_LINES = 12;
const WIDEST = 60;

export function describe(meaning: Meaning | undefined): Description | undefined {
  if (meaning?.kind === "api") return describeEntry(meaning.entry);
  if (meaning?.kind === "binding") return describeBinding(meaning.binding);
  return meaning?.kind === "module" ? { code: `module ${meaning.stem.replaceAll("/", ".")}` } : undefined;
}

/** Its paragraphs. The user's words stay text: they can make no link, image or heading. */
export function markdownOf({ code, note, plain }: Description): string[] {
  const fence = "`".repeat(Math.max(2, ...Array.from(code.matchAll(/`+/g), ([run]) => run.length)) + 1);
  const escaped = plain?.replace(/[!-/:-@[-`{-~]/g, "\\$&").replace(/\r?\n/g, "  \n");
  return [`${fence}python\n${code}\n${fence}`, note ?? "", escaped ?? ""].filter((part) => part !== "");
}

export function spellParameter({ name, type, default: fallback }: ApiParameter): string {
  const typed = type === undefined ? name : `${name}: ${type}`;
  return fallback === undefined ? typed : `${typed}${type === undefined ? "=" : " = "}${fallback}`;
}

export function describeParameter(parameter: ApiParameter): Description {
  const choices = Object.entries(parameter.choices ?? {}).map(([choice, note]) => `- \`"${choice}"\`: ${note}`);
  const note = [parameter.note, choices.join("\n")].filter(Boolean).join("\n\n");
  return { code: spellParameter(parameter), note };
}

/** A view takes some forty parameters. Of so many, those that it needs stand for all. */
export function describeEntry({ name, kind, parameters, note }: ApiEntry): Description {
  if (!parameters) return { code: kind === "value" ? name : `${kind} ${name}`, note };
  const shown = parameters.length > MOST_LINES ? parameters.filter((each) => each.default === undefined) : parameters;
  const parts = [...shown.map(spellParameter), ...(shown.length < parameters.length ? ["…"] : [])];
  const line = `${name}(${parts.join(", ")})`;
  return { code: line.length <= WIDEST ? line : `${name}(\n${parts.map((part) => `    ${part},\n`).join("")})`, note };
}

function describeBinding({ kind, token }: Binding): Description {
  const { statement } = token;
  if (kind === "parameter") return { code: token.text, plain: "A parameter." };
  const [first, last] = [statement.tokens[0], statement.tokens.at(-1)];
  const lines = statement.module.text.slice(first?.start, last?.end).split(/\r?\n/);
  const dedented = lines.map((line, at) =>
    at === 0 ? line : line.slice(Math.min(statement.indent, line.search(/\S|$/))),
  );
  const code = [...dedented.slice(0, MOST_LINES), ...(lines.length > MOST_LINES ? ["    …"] : [])].join("\n");
  return { code, plain: [purposeOf(statement), `In ${statement.module.path}.`].filter(Boolean).join("\n") };
}

/** A view's description, or a docstring. */
function purposeOf({ decorators, body }: Statement): string | undefined {
  const opening = body[0]?.tokens[0];
  const docstring =
    opening?.kind === "string"
      ? contentOf(opening)
          .text.trim()
          .replace(/^[ \t]+/gm, "")
      : undefined;
  return stringOf(argumentOf(decorators[0]?.tokens.at(-1), "description")) ?? docstring;
}
