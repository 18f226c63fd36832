import { bindingsOf, scopesAround } from "../names/bindings";
import { importEdit } from "../names/import-edit";
import { importables } from "../names/importables";
import { importsOf, modulePathTo } from "../names/imports";
import { type Meaning, Reader } from "../names/meaning";
import { modulesIn } from "../names/modules";
import { moduleAt, type Project } from "../project";
import { KEYWORDS } from "../syntax/tokens";
import { headOf, type Token } from "../syntax/tree";
import type { Completion } from "./completion";
import type { Cursor } from "./cursor";
import { describe, describeEntry, describeParameter } from "./describe";
import { knownCallAround, parameterFor } from "./parameters";

const BUILT_IN =
  `abs all any bool dict enumerate float int isinstance len list max min print range round set sorted str sum tuple
  zip`.split(/\s+/);

/** Each item has a reader of its own, since a reader takes only so many steps. */
export function completeCode(project: Project, cursor: Cursor): Completion[] {
  const { token } = cursor;
  const isBeingNamed = ["def", "class", "as", "for"].includes(token.previous?.text ?? "");
  const head = headOf(token.statement);
  if (isBeingNamed || (head?.keyword === "def" && token.outer === head.name.next && !followsSign(token))) return [];
  if (importsOf(token.statement) && token !== token.statement.tokens[0]) return completeImport(project, cursor);
  if (token.previous?.text === ".") return membersOf(project, new Reader(project).meaningOf(token.previous.previous));

  const { keywords, takesValue } = keywordsAt(project, token);
  if (!takesValue) return keywords;
  const visible = namesAt(project, cursor);
  const words = [...KEYWORDS, ...BUILT_IN].map((label): Completion => ({ label, kind: "keyword" }));
  const taken = new Set([...visible, ...words].map(({ label }) => label));
  return [...keywords, ...visible, ...words, ...namesToImport(project, cursor, taken)];
}

function followsSign({ previous }: Token): boolean {
  return previous !== undefined && ![",", "*", "**"].includes(previous.text);
}

function itemOf(label: string, meaning: Meaning | undefined): Completion {
  const bound = meaning?.kind === "binding" ? meaning.binding.kind : undefined;
  const own =
    bound === "def" ? "function" : bound === "class" ? bound : meaning?.kind === "module" ? "module" : "value";
  return { label, kind: meaning?.kind === "api" ? meaning.entry.kind : own, description: describe(meaning) };
}

function membersOf(project: Project, owner: Meaning | undefined): Completion[] {
  const names = new Reader(project).memberNames(owner);
  return names.map((name) => itemOf(name, new Reader(project).member(owner, name)));
}

function completeImport(project: Project, { token, module }: Cursor): Completion[] {
  const reader = new Reader(project);
  const path = modulePathTo(token);
  if (path === undefined) {
    const from = importsOf(token.statement)?.find(({ name }) => name === token)?.module;
    return from === undefined
      ? [{ label: "import", kind: "keyword" }]
      : membersOf(project, reader.moduleNamed(from, module));
  }
  const parent = path.slice(0, -token.text.length).replace(/(?<=[^.])\.$/, "");
  if (parent !== "")
    return membersOf(project, reader.moduleNamed(parent, module)).filter(({ kind }) => kind === "module");
  const packages = Object.entries(project.api.entries).filter(([key]) => !key.includes("."));
  const names = [...packages.map(([key]) => key), ...modulesIn(project.texts, "")];
  return names.map((name) => itemOf(name, reader.moduleNamed(name, module)));
}

/** The parameters that a call has yet to be given, those that it needs first, and whether a value may stand here too. */
function keywordsAt(project: Project, token: Token): { keywords: Completion[]; takesValue: boolean } {
  const call = knownCallAround(new Reader(project), token);
  const startsArgument = token.previous?.kind !== "mark" || token.previous.text === ",";
  if (!call || token.outer !== call.brackets || !startsArgument) return { keywords: [], takesValue: true };
  const isAlone = call.argument.keyword === token || call.argument.value[0] === token;
  const { text } = token.statement.module;
  if (!isAlone && !text.slice(token.previous?.end, token.start).includes("\n"))
    return { keywords: [], takesValue: true };

  const { all, parameters } = call;
  const others = all.filter(
    (argument) => (argument !== call.argument || !isAlone) && (argument.keyword || argument.value.length > 0),
  );
  const given = new Set(others.map((argument) => parameterFor({ all, argument }, parameters)));
  const open = parameters.filter((each) => !given.has(each) && !each.name.startsWith("*"));
  open.sort((a, b) => Number(a.default !== undefined) - Number(b.default !== undefined));
  const keywords = open.map(
    (parameter): Completion => ({
      label: `${parameter.name}=`,
      kind: "parameter",
      detail: parameter.default === undefined ? "required" : undefined,
      text: token.next?.text === "=" ? parameter.name : undefined,
      description: describeParameter(parameter),
    }),
  );
  return { keywords, takesValue: isAlone && call.parameter !== undefined };
}

function namesAt(project: Project, { token, module }: Cursor): Completion[] {
  const bindings = scopesAround(token.statement).flatMap((scope) => bindingsOf(scope).toReversed());
  const bound = bindings
    .filter((binding) => binding.token.text !== "*")
    .map((binding) => itemOf(binding.token.text, new Reader(project).ofBinding(binding)));
  return [...bound, ...new Reader(project).starredModules(module).flatMap((starred) => membersOf(project, starred))];
}

function namesToImport(project: Project, { module: { path }, word }: Cursor, taken: Set<string>): Completion[] {
  const module = moduleAt(project, path);
  if (!module) return [];
  return importables(project, module).flatMap(({ entry, ...importable }): Completion | [] => {
    if (taken.has(importable.name)) return [];
    const edit = importEdit(module, importable);
    const shared = { label: importable.name, kind: entry?.kind ?? "value", detail: importable.module };
    // Two edits cannot start at one place.
    if (edit.start >= word.start)
      return { ...shared, text: edit.start === word.start ? edit.text + importable.name : undefined };
    return { ...shared, description: entry && describeEntry(entry), edit };
  });
}
