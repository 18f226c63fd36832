import type { Kernel } from "@/lib/kernel/kernel";
import type { CaseRun } from "@/lib/kernel/results";
import { formatProblem } from "@/lib/problem/problem";
import { compareTables } from "@/lib/table/compare";
import { cellAt, showChange, showValue } from "@/lib/table/show";
import type { Column, Table } from "@/lib/table/table";
import type { Outcome, Report } from "./report";
import type { Selection } from "./select";

/** What one engine made of a case or a test. */
interface Finding extends Pick<Outcome, "detail"> {
  hasFailed: boolean;
  outputs: Table[];
}

/** What one engine made of each case and test, by id. */
export class Findings extends Map<string, Finding> {
  addCase({ path, status, output, problems }: CaseRun): void {
    const detail = problems.map(formatProblem).join("\n");
    this.set(path, { hasFailed: status !== "passed", detail, outputs: output ? [output] : [] });
  }

  /** A test has a second outcome if its teardown fails. */
  addTest({ id, status, detail }: Outcome, outputs: Table[]): void {
    const earlier = this.get(id);
    if (!earlier?.hasFailed)
      this.set(id, { hasFailed: status === "failed", detail, outputs: earlier?.outputs ?? outputs });
  }
}

/** Runs on Spark what DuckDB has run, and fails each case and test on which they disagree. */
export function crossCheck(duckdb: Findings, spark: Kernel, selection: Selection, report: Report): void {
  const theirs = findingsOf(spark, selection);
  const ids = new Set([...duckdb.keys(), ...theirs.keys()]);
  let agreeing = 0;
  for (const id of ids) {
    const lines = disagreements(duckdb.get(id), theirs.get(id));
    if (lines.length > 0) report.disagreement(id, lines.join("\n"));
    else agreeing += 1;
  }
  report.print(`DuckDB and Spark agree on ${agreeing} of ${ids.size}.`);
}

function findingsOf(kernel: Kernel, { cases, tests, pytestArguments }: Selection): Findings {
  const found = new Findings();
  for (const path of cases) found.addCase(kernel.runCase(path));
  if (tests.length > 0) {
    kernel.silently(() => kernel.watchPytest(tests, pytestArguments, (...told) => found.addTest(...told)));
  }
  return found;
}

function disagreements(duckdb: Finding | undefined, spark: Finding | undefined): string[] {
  if (!duckdb || !spark) return [`It ran only on ${duckdb ? "DuckDB" : "Spark"}.`];
  const cells = duckdb.outputs.flatMap((output, at) => {
    const other = spark.outputs[at];
    const heading = duckdb.outputs.length > 1 ? `Retrieval ${at + 1}: ` : "";
    return other ? differingCells(output, other).map((line) => heading + line) : [];
  });
  if (cells.length > 0) return cells;
  if (duckdb.hasFailed !== spark.hasFailed) {
    return [`It fails only on ${duckdb.hasFailed ? "DuckDB" : "Spark"}.`, (duckdb.hasFailed ? duckdb : spark).detail];
  }
  const counts = [duckdb, spark].map(({ outputs }) => outputs.length);
  return counts[0] === counts[1] ? [] : [`Results given: ${counts[0]} by DuckDB, and ${counts[1]} by Spark.`];
}

/** Every one, however many. Rows are numbered as DuckDB gives them. */
export function differingCells(duckdb: Table, spark: Table): string[] {
  const { rows, missingColumns, unexpectedColumns } = compareTables(duckdb, spark);
  const cell = (table: Table, name: string, row: number) =>
    cellAt(table.columns.find((column) => column.name === name) as Column, row);
  const whole = ({ columns }: Table, row: number) => columns.map((column) => showValue(cellAt(column, row))).join(", ");
  return [
    ...missingColumns.map((name) => `Only DuckDB has the column ${name}.`),
    ...unexpectedColumns.map((name) => `Only Spark has the column ${name}.`),
    ...rows.flatMap((row) => {
      if (row.kind === "same") return [];
      if (row.kind === "missing") return `Only DuckDB has the row ${whole(duckdb, row.expected)}.`;
      if (row.kind === "unexpected") return `Only Spark has the row ${whole(spark, row.actual)}.`;
      return row.columns.map((name) => {
        const [ours, theirs] = showChange(cell(duckdb, name, row.expected), cell(spark, name, row.actual));
        return `Row ${row.expected + 1}, ${name}: ${ours} on DuckDB, ${theirs} on Spark.`;
      });
    }),
  ];
}
