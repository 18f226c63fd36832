import type { Case, CaseTable } from "@/lib/case/case";
import type { Table } from "@/lib/table/table";

/** The table's rows at these positions, in this order. */
export function pickRows({ columns }: Table, positions: readonly number[]): Table {
  return {
    columns: columns.map((column) => ({ ...column, values: positions.map((at) => column.values[at] ?? null) })),
    rowCount: positions.length,
  };
}

/** A case's input by name, or with null, its events. */
export function tableOf(spec: Case, input: string | null): CaseTable {
  return (input === null ? spec.events : spec.inputs.get(input)) as CaseTable;
}

export function withTable(spec: Case, input: string | null, table: Table): Case {
  const replaced = { ...tableOf(spec, input), table };
  return input === null
    ? { ...spec, events: replaced }
    : { ...spec, inputs: new Map(spec.inputs).set(input, replaced) };
}

/** The same positions of several tables. */
export function withRowsPicked(spec: Case, inputs: readonly (string | null)[], positions: readonly number[]): Case {
  return inputs.reduce((next, input) => withTable(next, input, pickRows(tableOf(spec, input).table, positions)), spec);
}

/** At most so many, evenly spread, with the first and the last. */
export function spread<Item>(items: readonly Item[], most: number): Item[] {
  if (items.length <= most) return [...items];
  return Array.from({ length: most }, (_, at) => items[Math.round((at * (items.length - 1)) / (most - 1))] as Item);
}
