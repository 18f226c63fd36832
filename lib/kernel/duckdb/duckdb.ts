import type {
  DuckDBBindings,
  DuckDBBundles,
  DuckDBConnection,
  DuckDBRuntime,
  Logger,
} from "@duckdb/duckdb-wasm/blocking";
import { Utf8 } from "apache-arrow";
import { UserError } from "@/lib/problem/user-error";
import { type ExtensibleDatabase, QueryError, type Relation, type TextFunction } from "@/lib/sql/database";
import { DUCKDB } from "@/lib/sql/dialects/duckdb";
import { columnNames, quoteName, typeName } from "@/lib/sql/spelling";
import { type Field, INT64 } from "@/lib/table/data-type";
import { DATA_LIMITS } from "@/lib/table/files/limits";
import { type PackedTable, unpackTable } from "@/lib/table/packed";
import { fieldsOf, type Table } from "@/lib/table/table";
import { counted } from "@/lib/table/text";
import { fromArrow } from "./from-arrow";
import { callScalarUDF, FUNCTION_FAILED, functionsOf } from "./text-function";
import { toArrow } from "./to-arrow";

/** DuckDB-WASM's blocking bundle. Node and the browser each have their own, with the same exports. */
export interface DuckDBBundle {
  createDuckDB(bundles: DuckDBBundles, logger: Logger, runtime: DuckDBRuntime): Promise<DuckDBBindings>;
  DEFAULT_RUNTIME: DuckDBRuntime;
}

/** SQL has no table without columns, so such a table gets this one to carry its row count. */
const FILLER: Field = { name: "filler", type: { kind: "void" } };

const COUNT: Field = { name: "count", type: INT64 };

const OUT_OF_MEMORY = "DuckDB ran out of memory. Use fewer rows, or look for a join that multiplies them.";

export class DuckDB implements ExtensibleDatabase {
  readonly dialect = DUCKDB;
  private readonly connection: number;
  /** A connection that has failed to read a stream fails on every later stream, so this one can be replaced. */
  private loader: DuckDBConnection;
  private tablesMade = 0;
  /** Tables never change, so each is counted as it is made. */
  private readonly counts = new Map<string, number>();

  /** `wasm` is a path under Node and a URL in the browser. */
  static async open(bundle: DuckDBBundle, wasm: string): Promise<DuckDB> {
    const build = { mainModule: wasm, mainWorker: "" };
    const runtime = { ...bundle.DEFAULT_RUNTIME, callScalarUDF };
    const bindings = await bundle.createDuckDB({ mvp: build, eh: build }, { log() {} }, runtime);
    await bindings.instantiate(() => {});
    bindings.open({ query: { castBigIntToDouble: false } });
    return new DuckDB(bindings);
  }

  private constructor(private readonly bindings: DuckDBBindings) {
    this.connection = bindings.connect().useUnsafe((_, connection) => connection);
    this.loader = bindings.connect();
    // Otherwise a query that names a JSON or ICU function hangs on the extension's download.
    this.run("SET temp_directory = ''; SET enable_external_access = false; SET autoload_known_extensions = false");
    // A query that needs more fails cleanly, where a full heap would take the database down. There is no disk to spill to.
    this.run("SET memory_limit = '1500MB'");
    // The first is a sixth of the cost of a small query, and saves a large one no time. The second would turn the
    // engine's joins round, and so scatter the rows of a group.
    this.run("SET disabled_optimizers = 'compressed_materialization,build_side_probe_side'");
  }

  load(table: PackedTable, label = "table"): Relation {
    const name = this.newName(label);
    const columns = table.columns.length ? table.columns : [{ ...FILLER, values: Array(table.rowCount).fill(null) }];
    if (table.rowCount === 0) {
      const types = columns.map(({ type }) => `NULL::${typeName(type)}`);
      this.run(`CREATE TABLE ${heading(name, columns)} AS SELECT ${types.join(", ")} LIMIT 0`);
    } else {
      this.insert(name, { ...table, columns });
    }
    this.counts.set(name, table.rowCount);
    return { name, fields: fieldsOf(table) };
  }

  materialize(sql: string, fields: readonly Field[], label = "table"): Relation {
    const name = this.newName(label);
    const made = this.query(`CREATE TABLE ${heading(name, fields.length ? fields : [FILLER])} AS ${sql}`, [COUNT]);
    this.counts.set(name, Number(made.columns[0]?.values[0]));
    return { name, fields: [...fields] };
  }

  query(sql: string, fields: readonly Field[]): Table {
    return unpackTable(fromArrow(this.run(sql), fields));
  }

  read(relation: Relation): Table {
    return unpackTable(this.readPacked(relation));
  }

  readPacked({ name, fields }: Relation): PackedTable {
    // A full JavaScript heap cannot be caught, and would end the whole tab.
    if ((this.counts.get(name) ?? 0) * fields.length > DATA_LIMITS.cells) {
      const most = counted(DATA_LIMITS.cells, "cell");
      throw new UserError(`A table has more than ${most}, which would run out of memory. Use fewer rows.`);
    }
    return fromArrow(this.run(`FROM ${quoteName(name)}`), fields);
  }

  count({ name }: Relation): number {
    const count = this.counts.get(name);
    if (count === undefined) throw new Error(`There is no table ${name}.`);
    return count;
  }

  drop(name: string): void {
    this.counts.delete(name);
    this.run(`DROP TABLE IF EXISTS ${quoteName(name)}`);
  }

  define(name: string, run: TextFunction): void {
    this.bindings.createScalarFunction(this.connection, name, new Utf8(), () => {});
    functionsOf(this.bindings).list.push(run);
  }

  private newName(label: string): string {
    this.tablesMade += 1;
    return `${label.toLowerCase().replace(/\W+/g, "_")}_${this.tablesMade}`;
  }

  private insert(name: string, table: PackedTable): void {
    try {
      this.loader.insertArrowFromIPCStream(toArrow(table), { name, create: true });
    } catch (error) {
      this.loader.close();
      this.loader = this.bindings.connect();
      throw error;
    }
  }

  private run(sql: string): Uint8Array {
    try {
      return this.bindings.runQuery(this.connection, sql);
    } catch (error) {
      // A trap means that DuckDB itself is broken, and not just this query.
      if (error instanceof WebAssembly.RuntimeError || !(error instanceof Error)) throw error;
      if (error.message.includes(FUNCTION_FAILED)) throw functionsOf(this.bindings).lastThrown;
      if (error.message.startsWith("Out of Memory")) throw new UserError(OUT_OF_MEMORY);
      throw new QueryError(error.message, sql);
    }
  }
}

function heading(table: string, fields: readonly Field[]): string {
  return `${quoteName(table)} (${columnNames(fields).map(quoteName).join(", ")})`;
}
