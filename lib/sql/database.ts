import { z } from "zod";
import { type Field, fieldSchema } from "@/lib/table/data-type";
import type { PackedTable } from "@/lib/table/packed";
import type { Table } from "@/lib/table/table";
import type { Dialect } from "./print";

/** A table held by the database. In SQL, its columns are called `columnNames(fields)`. */
export const relationSchema = z.object({ name: z.string(), fields: z.array(fieldSchema) });
export type Relation = z.infer<typeof relationSchema>;

/** All that the engine and the Spark analyser need of a database. A failed query throws a `QueryError`. */
export interface Database {
  readonly dialect: Dialect;
  /** The label starts the table's name, so that SQL which reads it can be followed by a person. */
  load(table: PackedTable, label?: string): Relation;
  /** Stores a query's rows, in its order. Its columns must have exactly the types of `fields`. */
  materialize(sql: string, fields: readonly Field[], label?: string): Relation;
  /** Returns a query's rows. Its columns must have exactly the types of `fields`. */
  query(sql: string, fields: readonly Field[]): Table;
  read(relation: Relation): Table;
  readPacked(relation: Relation): PackedTable;
  count(relation: Relation): number;
  drop(name: string): void;
}

/** Takes a batch of rows, one array an argument, and gives a result for each row. Every argument must be text. */
export type TextFunction = (columns: (string | null)[][]) => (string | null)[];

/** A database whose SQL can call back. What the function throws is thrown by the query. */
export interface ExtensibleDatabase extends Database {
  define(name: string, run: TextFunction): void;
}

export class QueryError extends Error {
  constructor(
    message: string,
    readonly sql: string,
  ) {
    super(message);
  }
}
