import type { Case } from "@/lib/case/case";
import { compareTables } from "@/lib/table/compare";
import { printType } from "@/lib/table/data-type";
import { countDifferences, type Diff } from "@/lib/table/diff";
import type { Table } from "@/lib/table/table";
import { countedEach } from "@/lib/table/text";

/** One of a case's tables in two revisions. Where a revision lacks it, it has the same columns and no rows. */
export interface TableChange {
  /** `inputs.NAME`, `entities`, `events` or `expected`. */
  name: string;
  before: Table;
  after: Table;
  /** Its `expected` side is `before`, and its `actual` side is `after`. */
  diff: Diff;
  /** The columns that have another type. */
  retyped: string[];
  /** The rows that stayed are in another order, which decides ties. */
  isReordered: boolean;
}

function tablesOf(spec: Case | null): Map<string, Table> {
  const inputs = [...(spec?.inputs ?? [])].map(([name, table]) => [`inputs.${name}`, table] as const);
  const others = (["entities", "events", "expected"] as const).map((name) => [name, spec?.[name]] as const);
  return new Map([...inputs, ...others].flatMap(([name, found]) => (found ? [[name, found.table]] : [])));
}

const emptied = ({ columns }: Table): Table => ({
  columns: columns.map((column) => ({ ...column, values: [] })),
  rowCount: 0,
});

export function tableChanges(was: Case | null, now: Case | null): TableChange[] {
  const [old, current] = [tablesOf(was), tablesOf(now)];
  const eventColumns = now?.events?.table.columns.map(({ name }) => name);
  return [...new Map([...current, ...old])].map(([name, either]) => {
    const [before, after] = [old.get(name) ?? emptied(either), current.get(name) ?? emptied(either)];
    // No tolerance: a reviewer is shown every digit that moved.
    const diff = compareTables(before, after, { relative: 0, keys: name === "expected" ? eventColumns : [] });
    const types = new Map(before.columns.map((column) => [column.name, printType(column.type)]));
    const retyped = after.columns.filter(
      (column) => (types.get(column.name) ?? printType(column.type)) !== printType(column.type),
    );
    const kept = diff.rows.flatMap((row) => (row.kind === "same" ? [row.actual] : []));
    const isReordered = kept.some((row, at) => row < (kept[at - 1] ?? 0));
    return { name, before, after, diff, retyped: retyped.map((column) => column.name), isReordered };
  });
}

export function tableTitle(name: string): string {
  return name.replace(/^inputs\./, "");
}

/** Such as `2 changed cells, 1 new row`. Empty if nothing changed. */
export function summariseChange({ diff, retyped, isReordered }: TableChange): string {
  const { cells, missing, unexpected } = countDifferences(diff);
  const parts = countedEach({
    "changed cell": cells,
    "new row": unexpected,
    "dropped row": missing,
    "new column": diff.unexpectedColumns.length,
    "dropped column": diff.missingColumns.length,
    "changed type": retyped.length,
  });
  return [...parts, ...(isReordered ? ["rows in another order"] : [])].join(", ");
}
