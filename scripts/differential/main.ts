import { Command, InvalidArgumentError } from "commander";
import { type Answer, compare, isFault, same, VERDICTS, type Verdict } from "./compare";
import { generate, isQuery, partsOf } from "./generate";
import { startOurs } from "./ours";
import { askSpark } from "./real-spark";

const { seed, count, skip, python, zone, refusals } = new Command("differential")
  .description("Runs random Spark SQL here and on real Spark, and compares the types and values.")
  .requiredOption("--python <path>", "a Python that has pyspark 3.5 and pytest")
  .option("--seed <number>", "decides which samples are made", wholeNumber, 1)
  .option("--count <number>", "how many expressions and queries", wholeNumber, 5000)
  .option("--skip <number>", "how many of those to leave out, for a run in parts", wholeNumber, 0)
  .option("--zone <name>", "the session's time zone", "UTC")
  .option("--refusals", "also list what only Spark runs")
  .parse()
  .opts<{ seed: number; count: number; skip: number; python: string; zone: string; refusals?: true }>();

function wholeNumber(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError("Give a whole number.");
  return Number(text);
}

const samples = generate(seed, count).slice(skip);
let sparks = await askSpark(
  python,
  zone,
  samples.map(({ sql }) => sql),
);
const answerHere = await startOurs(zone);

function judge(sql: string): Verdict {
  return compare(answerHere(sql), sparks.get(sql) as Answer, !isQuery(sql) || sql.includes(" LIMIT "));
}

/** Where both have as many rows, only those that differ. */
function describe(answer: Answer, other: Answer): string {
  if ("exception" in answer) return `${answer.exception}: ${answer.message.replace(/\s+/g, " ")}`;
  const rows = "rows" in other && other.rows.length === answer.rows.length ? other.rows : [];
  const differing = answer.rows.flatMap((row, at) => (same(row, rows[at]) ? [] : `${at}: ${show(row)}`));
  const columns = answer.columns.map(({ name, type, nulls }) => `${name}: ${type} ${nulls}`);
  return `${columns.join(", ")}  ${differing.slice(0, 4).join("  ")}`;
}

function show(cell: unknown): string {
  return Array.isArray(cell) ? `[${cell.map(show).join(", ")}]` : Object.is(cell, -0) ? "-0" : String(cell);
}

const judged = samples.map((sample) => ({ sample, verdict: judge(sample.sql) }));
const isListed = (verdict: Verdict) => isFault(verdict) || (refusals && verdict === "refused");
const listed = judged.filter(({ verdict }) => isListed(verdict));
const partsOfEach = listed.map(({ sample }) => partsOf(sample).map(({ sql }) => sql));
sparks = await askSpark(python, zone, partsOfEach.flat());

const smallest = listed.map(({ verdict }, at) => partsOfEach[at]?.find((sql) => judge(sql) === verdict) as string);
for (const sql of new Set(smallest)) {
  const [ours, theirs] = [answerHere(sql), sparks.get(sql) as Answer];
  console.log(`${judge(sql)}: ${sql}\n  here   ${describe(ours, theirs)}\n  Spark  ${describe(theirs, ours)}`);
}
const totals = VERDICTS.map((kind) => `${judged.filter(({ verdict }) => verdict === kind).length} ${kind}`);
console.log(`Seed ${seed}, ${samples.length} samples: ${totals.join(", ")}`);
process.exitCode = judged.some(({ verdict }) => isFault(verdict)) ? 1 : 0;
