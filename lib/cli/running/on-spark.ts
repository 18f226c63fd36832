import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Case } from "@/lib/case/case";
import type { Result } from "@/lib/kernel/cases/runner";
import type { Kernel } from "@/lib/kernel/kernel";
import type { Stored } from "@/lib/kernel/real-spark/database";
import type { SparkRuntime } from "@/lib/kernel/real-spark/runtime";
import type { ViewOutline } from "@/lib/kernel/results";
import { attempt, UserError } from "@/lib/problem/user-error";
import type { Relation } from "@/lib/sql/database";
import type { Field } from "@/lib/table/data-type";
import { checkTypesAreUsed, inputFields } from "./build-case";
import { answeringFlag, type Places } from "./data-options";

const CATALOGUE = "table:";
/** Spark's default catalogue starts empty, even beside a hive-site.xml. */
const ASK_FOR_HIVE = "For a Hive metastore, add --conf spark.sql.catalogImplementation=hive to PYSPARK_SUBMIT_ARGS.";
const URL_START = /^[a-z][a-z0-9+.-]+:\/\//i;

/** Spark reads the tables itself, and with `out` writes the result too. Then no row comes to this process. */
export function computeOnSpark(
  kernel: Kernel<SparkRuntime>,
  view: ViewOutline,
  spec: Case,
  { inputs, events, types }: Places,
  out: string | undefined,
): Pick<Result, "warnings"> & Partial<Result> {
  const { database } = kernel.runtime;
  function open(name: string, file: string, declared: readonly Field[]): Relation {
    const known = declared.filter((field) => !view.untypedColumns.includes(field.name));
    const relation = attempt(() => database.open({ ...locate(file), types: [...known, ...types] }, name));
    if (!(relation instanceof UserError)) return relation;
    const remedy = relation.message.includes("TABLE_OR_VIEW_NOT_FOUND") ? `\n${ASK_FOR_HIVE}` : "";
    throw new UserError(`Spark cannot read ${file}. ${relation.message}${remedy}`, { details: { input: name } });
  }
  const tables = {
    inputs: Object.fromEntries(inputs.map(([name, file]) => [name, open(name, file, inputFields(view, name))])),
    events: events === null ? null : open("events", events, view.eventFields),
    entities: null,
  };
  checkTypesAreUsed(
    types,
    [...Object.values(tables.inputs), tables.events].flatMap((each) => each?.fields ?? []),
  );
  const { relation, warnings } = kernel.computeInPlace(spec, tables);
  if (out === undefined) return { warnings, output: database.read(relation) };
  database.write(relation, asUrl(out));
  return { warnings };
}

/** Refuses what can be refused before Spark starts. */
export function checkPlaces({ inputs, events }: Places, options: { out?: string }): void {
  const { out } = options;
  const flag = answeringFlag(options);
  if (flag)
    throw new UserError(`Spark reads files its own way, and takes no ${flag}. Remove it, or use --engine duckdb.`);
  for (const file of [...inputs.map(([, file]) => file), events ?? []].flat()) locate(file);
  if (out !== undefined && existsSync(out)) throw new UserError(`${out} exists already. Give --out a new folder.`);
}

function locate(file: string): Omit<Stored, "types"> {
  if (file.startsWith(CATALOGUE)) return { format: "table", place: file.slice(CATALOGUE.length) };
  if (!URL_START.test(file)) checkPath(file);
  const ending = /\.(\w+)(?:\.gz)?\/?$/.exec(file)?.[1]?.toLowerCase() ?? "parquet";
  const format = /^(nd)?jsonl?$/.test(ending) ? "json" : ending;
  if (format === "parquet" || format === "csv" || format === "json") return { format, place: asUrl(file) };
  throw new UserError(`Spark cannot read ${file}. Give it Parquet, CSV or JSON Lines, or use --engine duckdb.`);
}

function checkPath(file: string): void {
  if (!existsSync(file)) {
    throw new UserError(`${file} does not exist. Give a path, a URL such as s3a://bucket/rows, or ${CATALOGUE}NAME.`);
  }
  // Spark would pass over the first in silence, and take the second for a pattern.
  if (/[\\/][_.][^\\/]*$|[*?[\]{}]/.test(resolve(file))) {
    throw new UserError(
      `Spark cannot read ${file}, whose name starts with _ or ., or whose path has one of *?[]{}. Rename it.`,
    );
  }
}

/** Spark would take a bare path for one on the cluster's default file system. Hadoop wants it without escapes. */
function asUrl(file: string): string {
  return URL_START.test(file) ? file : decodeURIComponent(pathToFileURL(resolve(file)).href);
}
