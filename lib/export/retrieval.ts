import { z } from "zod";
import { AGGREGATION_LEVELS, CASE_FORMAT, COMPUTES, METHODS } from "@/lib/case/case";
import type { TablePath } from "@/lib/case/edit/case-file";
import { replaceTable } from "@/lib/case/edit/whole-table";
import { microsSchema, timeRangeSchema } from "@/lib/model/time";
import { type Relation, relationSchema } from "@/lib/sql/database";
import { rowsOf, type Table } from "@/lib/table/table";
import { quote, quoteIfNeeded } from "@/lib/table/text";
import { printDuration, printTimestamp } from "@/lib/table/time-text";
import { toLiteral } from "@/lib/table/value-text";

/** One call of a view's method by a test, in a case's terms. */
export const retrievalSchema = z.object({
  subject: z.string(),
  method: z.enum(METHODS),
  compute: z.enum(COMPUTES).nullish(),
  range: timeRangeSchema.nullish(),
  maxLookback: microsSchema.nullish(),
  aggregationLevel: z.enum(AGGREGATION_LEVELS).nullish(),
  timestampKey: z.string().nullish(),
  byPeriod: z.boolean().optional(),
  context: z.object({ secrets: z.record(z.string(), z.string()), resources: z.string() }),
  requestTimestamp: microsSchema.nullish(),
  inputs: z.array(z.tuple([z.string(), relationSchema])),
  entities: relationSchema.nullish(),
  events: relationSchema.nullish(),
  output: relationSchema,
});
export type Retrieval = z.infer<typeof retrievalSchema>;

/** The text of a case that makes the same call, and has no expected output. */
export function caseOfRetrieval(retrieval: Retrieval, read: (relation: Relation) => Table): string {
  const { range, maxLookback, timestampKey } = retrieval;
  const settings = {
    format: CASE_FORMAT,
    view: quoteIfNeeded(retrieval.subject),
    method: retrieval.method,
    compute: retrieval.compute,
    start: range && printTimestamp(range.start),
    end: range && printTimestamp(range.end),
    max_lookback: maxLookback == null ? null : printDuration(maxLookback),
    aggregation_level: retrieval.aggregationLevel,
    timestamp_key: timestampKey && quoteIfNeeded(timestampKey),
    by_period: retrieval.byPeriod,
  };
  const context = linesOf(contextOf(retrieval)).map((line) => `  ${line}`);
  const head = [...linesOf(settings), ...(context.length > 0 ? ["context:", ...context] : [])];

  const tables: [TablePath, Relation | null | undefined][] = [
    ...retrieval.inputs.map(([name, relation]): [TablePath, Relation] => [["inputs", name], relation]),
    [["entities"], retrieval.entities],
    [["events"], retrieval.events],
  ];
  return tables.reduce(
    (text, [table, relation]) => (relation ? withTable(text, table, read(relation)) : text),
    `${head.join("\n")}\n`,
  );
}

export function withTable(text: string, path: TablePath, table: Table): string {
  const rows = rowsOf(table).map((row) => table.columns.map(({ type }, at) => toLiteral(row[at] ?? null, type)));
  return replaceTable({ path: "", text }, path, table.columns, rows).text;
}

function contextOf({ context: { secrets, resources }, requestTimestamp }: Retrieval) {
  const pairs = Object.entries(secrets).map(([name, text]) => `${quoteIfNeeded(name)}: ${quote(text)}`);
  return {
    secrets: pairs.length > 0 && `{${pairs.join(", ")}}`,
    resources: resources !== "{}" && resources,
    request_timestamp: requestTimestamp == null ? null : printTimestamp(requestTimestamp),
  };
}

function linesOf(settings: Record<string, unknown>): string[] {
  return Object.entries(settings).flatMap(([key, value]) => (value ? `${key}: ${value}` : []));
}
