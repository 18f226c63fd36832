import type { Case } from "@/lib/case/case";
import { printType } from "@/lib/table/data-type";
import type { Table } from "@/lib/table/table";
import { counted, mention, quoteIfNeeded } from "@/lib/table/text";
import { type TableChange, tableTitle } from "./table-changes";

/** The ways in which a case now checks less than it did, as sentences. Each could let a fault pass. */
export function loosening(was: Case, now: Case | null, tables: readonly TableChange[]): string[] {
  if (!now) return ["It can no longer be read."];
  const stillCompared = was.expected && now.expected;
  return [
    ...ofSubject(was, now),
    ...ofExpectation(was, now),
    ...(stillCompared ? ofComparing(was, now) : []),
    ...tables.filter(({ name }) => name !== "expected" || stillCompared).flatMap(ofTable),
  ].filter((sentence) => typeof sentence === "string");
}

type Finding = string | false | null;

function ofSubject(was: Case, now: Case): Finding[] {
  return [
    was.subject !== now.subject &&
      `It tests ${quoteIfNeeded(now.subject)}, and no longer ${quoteIfNeeded(was.subject)}.`,
    was.method !== now.method && `Its method is ${now.method}, and no longer ${was.method}.`,
    was.range &&
      now.range &&
      (now.range.start > was.range.start || now.range.end < was.range.end) &&
      "It no longer covers all of its range of time.",
  ];
}

function ofExpectation(was: Case, now: Case): Finding[] {
  if (now.expected || (!was.expected && was.error === null)) return [];
  if (now.error === null) return ["It no longer expects anything."];
  if (was.error === null) return [`It expects the error ${mention(now.error)} in place of a table.`];
  return [!now.error.includes(was.error) && `Its error need no longer contain ${mention(was.error)}.`];
}

function ofComparing({ compare: was }: Case, { compare: now }: Case): Finding[] {
  return [
    ...(["relative", "absolute"] as const).map(
      (kind) => now[kind] > was[kind] && `Its ${kind} tolerance grew from ${was[kind]} to ${now[kind]}.`,
    ),
    was.columns === "all" && now.columns === "listed" && "Only the listed columns are checked.",
    was.ordered && !now.ordered && "The order of rows is no longer checked.",
  ];
}

function ofTable({ name, before, after, diff, retyped }: TableChange): Finding[] {
  const title = name === "expected" ? "The expected table" : `The table ${quoteIfNeeded(tableTitle(name))}`;
  const rows = diff.rows.filter(({ kind }) => kind === "missing").length;
  const columns = diff.missingColumns.map(quoteIfNeeded);
  // Tolerance applies to floats, also inside an array, a map or a struct.
  const hasFloats = ({ columns }: Table, column: string) =>
    columns.some((each) => each.name === column && /\bFloat\d+\b(?!:)/.test(printType(each.type)));
  const blurred = retyped.filter((column) => hasFloats(after, column) && !hasFloats(before, column));
  return [
    rows > 0 && `${title} lost ${counted(rows, "row")}.`,
    columns.length > 0 && `${title} lost the ${columns.length === 1 ? "column" : "columns"} ${columns.join(", ")}.`,
    ...(name === "expected" ? blurred : []).map(
      (column) => `${quoteIfNeeded(column)} is now a float, and so is compared within a tolerance.`,
    ),
  ];
}
