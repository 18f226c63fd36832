import { z } from "zod";
import { type Database, type Relation, relationSchema } from "@/lib/sql/database";
import { printRows, SPARK } from "@/lib/sql/dialects/spark";
import { columnNames } from "@/lib/sql/spelling";
import { type Field, fieldSchema } from "@/lib/table/data-type";
import { type PackedTable, unpackTable } from "@/lib/table/packed";
import { fieldsOf, type Table } from "@/lib/table/table";
import { type AskPython, type HostCalls, hostCall } from "../python/bridge";
import { packedTableSchema, toWire } from "../python/wire";

/** Spark reads rows that are spelled in SQL without a Python worker, but is slow to parse many. */
const MOST_CELLS_AS_SQL = 1000;

/** Where Spark finds a table that never passes through this process. */
export interface Stored {
  format: "parquet" | "csv" | "json" | "table";
  /** A path, a URL, or the name of a table in the catalogue. */
  place: string;
  /** For the columns of a text file that are not to be left to Spark's guess. */
  types: Field[];
}

/**
 * Real Spark as the engine's database. A table is a temporary view, and nothing runs until rows are counted, read or
 * written. The other half is lib/python/viewproof/real_spark/tables.py.
 */
export class SparkDatabase implements Database {
  readonly dialect = SPARK;
  private tablesMade = 0;
  private readonly counts = new Map<string, number>();

  constructor(private readonly ask: AskPython) {}

  /** Python asks for a name and columns under which to hand over a DataFrame of the user's. */
  readonly calls: HostCalls = {
    "realSpark.name": hostCall(z.object({ fields: z.array(fieldSchema), label: z.string() }), ({ fields, label }) =>
      this.newView(fields, label),
    ),
  };

  load(table: PackedTable, label = "table"): Relation {
    const view = this.newView(fieldsOf(table), label);
    this.counts.set(view.name, table.rowCount);
    const cells = table.rowCount * table.columns.length;
    if (table.columns.length > 0 && cells <= MOST_CELLS_AS_SQL) {
      return this.ask("realSpark.define", { view, sql: printRows(unpackTable(table)) }, relationSchema);
    }
    return this.ask("realSpark.load", { view, table: toWire(table) }, relationSchema);
  }

  open(stored: Stored, label: string): Relation {
    return this.ask("realSpark.open", { ...stored, label }, relationSchema);
  }

  materialize(sql: string, fields: readonly Field[], label = "table"): Relation {
    return this.ask("realSpark.define", { view: this.newView(fields, label), sql }, relationSchema);
  }

  query(sql: string, fields: readonly Field[]): Table {
    return this.read(this.materialize(sql, fields, "summary"));
  }

  read(relation: Relation): Table {
    return unpackTable(this.readPacked(relation));
  }

  readPacked(relation: Relation): PackedTable {
    return this.ask("realSpark.read", { relation }, packedTableSchema);
  }

  /** As a folder of Parquet files, which the executors write. */
  write(relation: Relation, place: string): void {
    this.ask("realSpark.write", { relation, place }, z.null());
  }

  count({ name }: Relation): number {
    const count = this.counts.get(name) ?? this.ask("realSpark.count", { name }, z.int());
    this.counts.set(name, count);
    return count;
  }

  /** A view holds no rows, and a result that has not been computed yet still needs it. It ends with the session. */
  drop(name: string): void {
    this.counts.delete(name);
  }

  private newView(fields: readonly Field[], label: string): Relation & { columns: string[] } {
    this.tablesMade += 1;
    const name = `viewproof_${label.toLowerCase().replace(/\W+/g, "_")}_${this.tablesMade}`;
    return { name, fields: [...fields], columns: columnNames(fields) };
  }
}
