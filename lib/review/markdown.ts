import { showRow } from "@/lib/table/show";
import type { Table } from "@/lib/table/table";
import { counted, quoteIfNeeded } from "@/lib/table/text";
import type { CaseComparison } from "./comparison";
import { summariseChange, type TableChange, tableTitle } from "./table-changes";

export interface Outcome {
  id: string;
  status: "passed" | "failed" | "skipped";
  detail: string;
}

/** GitHub takes comments of up to 65,536 characters. */
const MOST_CHARACTERS = 60_000;
const LONGEST_BLOCK = 4000;
const MOST_LINES = 20;

/** A summary for a pull request. Users' text is only ever inside code, where it can be no link, mention or HTML. */
export function markdownSummary(outcomes: readonly Outcome[], changes: readonly CaseComparison[] | null): string {
  const count = (status: Outcome["status"]) => outcomes.filter((outcome) => outcome.status === status).length;
  const failures = outcomes.filter(({ status }) => status === "failed");
  const sections = [
    `## Viewproof: ${failures.length > 0 ? `✗ ${counted(failures.length, "failure")}` : "✓ no failures"}`,
    ...failures.map(({ id, detail }) => `### ✗ ${code(id)}\n\n${block("text", detail)}`),
    ...(changes ? [`## ${counted(changes.length, "changed case")}`, ...changes.map(describeCase)] : []),
  ];
  let room = MOST_CHARACTERS;
  const kept = sections.filter(({ length }) => {
    room -= length + 2;
    return room >= 0;
  });
  if (kept.length < sections.length) kept.push(`Not shown: ${counted(sections.length - kept.length, "more section")}.`);
  return `${kept.join("\n\n")}\n\n${count("passed")} passed, ${count("failed")} failed, ${count("skipped")} skipped\n`;
}

function describeCase({ path, kind, loosened, tables, files, hasNewSettings }: CaseComparison): string {
  const heading = `### ${code(path)}: ${loosened.length > 0 ? "⚠ loosened" : kind}`;
  if (kind === "deleted") return heading;
  const changed = tables.filter(
    (table) => summariseChange(table) !== "" && (kind !== "new" || table.name === "expected"),
  );
  return [
    heading,
    ...(loosened.length > 0 ? [block("text", loosened.join("\n"))] : []),
    ...(files.length > 0 ? [`It depends on changes to ${files.slice(0, MOST_LINES).map(code).join(", ")}.`] : []),
    ...(hasNewSettings && kind === "changed" ? ["Its settings have changed."] : []),
    ...changed.map((table) => block("diff", describeTable(table))),
  ].join("\n\n");
}

function describeTable(change: TableChange): string {
  const { name, before, after, diff } = change;
  const lines = diff.rows.flatMap((row) => {
    if (row.kind === "same") return [];
    if (row.kind === "missing") return [`- row ${row.expected + 1}: ${cells(before, row.expected)}`];
    if (row.kind === "unexpected") return [`+ row ${row.actual + 1}: ${cells(after, row.actual)}`];
    return row.columns.map((column) => {
      const [was, now] = [cells(before, row.expected, column), cells(after, row.actual, column)];
      return `! row ${row.actual + 1}, ${quoteIfNeeded(column)}: ${was} → ${now}`;
    });
  });
  const rest = lines.length > MOST_LINES ? [`  and ${lines.length - MOST_LINES} more`] : [];
  const title = `@@ ${quoteIfNeeded(tableTitle(name))}: ${summariseChange(change)} @@`;
  return [title, ...lines.slice(0, MOST_LINES), ...rest].join("\n");
}

function cells({ columns }: Table, row: number, only?: string): string {
  const chosen = columns.filter(({ name }) => only === undefined || name === only);
  return showRow(chosen, row);
}

function backticksAround(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function code(text: string): string {
  const ticks = backticksAround(text, 1);
  const padding = ticks.length > 1 ? " " : "";
  return `${ticks}${padding}${text.replace(/\p{Cc}/gu, " ")}${padding}${ticks}`;
}

function block(language: string, whole: string): string {
  const plain = whole.replace(/\p{Cc}\[[\d;]*m/gu, "");
  const text = plain.length > LONGEST_BLOCK ? `${plain.slice(0, LONGEST_BLOCK)}…` : plain;
  const fence = backticksAround(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}
