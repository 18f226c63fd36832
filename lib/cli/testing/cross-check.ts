import { ByTest } from "@/lib/kernel/cases/by-test";
import type { Kernel } from "@/lib/kernel/kernel";
import type { CaseRun } from "@/lib/kernel/results";
import { formatProblem } from "@/lib/problem/problem";
import { compareTables } from "@/lib/table/compare";
import { cellAt, showChange, showRow } from "@/lib/table/show";
import type { Column, Table } from "@/lib/table/table";
import type { Report } from "./report";
import type { Selection } from "./select";

/** What one engine made of each case and test, by id. */
export class Findings extends ByTest<Table> {
  addCase({ path, status, output, problems }: CaseRun): void {
    const detail = problems.map(formatProblem).join("\n");
    this.add({ id: path, status: status === "passed" ? status : "failed", detail }, output ? [output] : []);
  }
}

type Finding = ReturnType<Findings["get"]>;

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
    kernel.silently(() => kernel.watchPytest(tests, pytestArguments, (...told) => found.add(...told)));
  }
  return found;
}

function disagreements(duckdb: Finding, spark: Finding): string[] {
  if (!duckdb || !spark) return [`It ran only on ${duckdb ? "DuckDB" : "Spark"}.`];
  const cells = duckdb.retrievals.flatMap((output, at) => {
    const other = spark.retrievals[at];
    const heading = duckdb.retrievals.length > 1 ? `Retrieval ${at + 1}: ` : "";
    return other ? differingCells(output, other).map((line) => heading + line) : [];
  });
  if (cells.length > 0) return cells;
  const failsOnDuckdb = duckdb.status === "failed";
  if (failsOnDuckdb !== (spark.status === "failed")) {
    return [`It fails only on ${failsOnDuckdb ? "DuckDB" : "Spark"}.`, (failsOnDuckdb ? duckdb : spark).detail];
  }
  const counts = [duckdb, spark].map(({ retrievals }) => retrievals.length);
  return counts[0] === counts[1] ? [] : [`Results given: ${counts[0]} by DuckDB, and ${counts[1]} by Spark.`];
}

/** Every one, however many. Rows are numbered as DuckDB gives them. */
function differingCells(duckdb: Table, spark: Table): string[] {
  const { rows, missingColumns, unexpectedColumns } = compareTables(duckdb, spark);
  const cell = (table: Table, name: string, row: number) =>
    cellAt(table.columns.find((column) => column.name === name) as Column, row);
  return [
    ...missingColumns.map((name) => `Only DuckDB has the column ${name}.`),
    ...unexpectedColumns.map((name) => `Only Spark has the column ${name}.`),
    ...rows.flatMap((row) => {
      if (row.kind === "same") return [];
      if (row.kind === "missing") return `Only DuckDB has the row ${showRow(duckdb.columns, row.expected)}.`;
      if (row.kind === "unexpected") return `Only Spark has the row ${showRow(spark.columns, row.actual)}.`;
      return row.columns.map((name) => {
        const [ours, theirs] = showChange(cell(duckdb, name, row.expected), cell(spark, name, row.actual));
        return `Row ${row.expected + 1}, ${name}: ${ours} on DuckDB, ${theirs} on Spark.`;
      });
    }),
  ];
}
