import { type Declared, isApproximatedElsewhere } from "@/lib/model/aggregate";
import { MICROSECOND, type TimeRange } from "@/lib/model/time";
import type { StoredView } from "@/lib/model/view";
import { all, choose, column, columnsOf, from, instant, isPresent, literal, op, select, TRUE } from "@/lib/sql/build";
import type { Relation } from "@/lib/sql/database";
import type { Expression, From, Output, Select } from "@/lib/sql/tree";
import { BOOL, TIMESTAMP } from "@/lib/table/data-type";
import { joinPeriods, periodsOf } from "./by-period";
import { conform, need, numbered, POSITION, refuse, type Subject, sameKeys } from "./columns";
import { filterSource } from "./filter-source";
import type { Run } from "./run";
import { inRange } from "./sql-clock";
import type { JobTrace } from "./trace";

/** What a view's transformation gave for a job: checked against the declaration, and cut to the job's range. */
export interface ViewRows {
  view: StoredView;
  relation: Relation;
  keys: string[];
  time: string;
  /** The attributes, or the columns that aggregates read. */
  values: string[];
  jobs: JobTrace[];
}

interface Options {
  /** Whether the columns may stay as the transformation returned them, where the compute does that. */
  asReturned?: boolean;
  /** Leaves out the rows before the view's start, which are never served. */
  servedOnly?: boolean;
  entities?: Relation | null;
}

export function viewRows(run: Run, view: StoredView, job: TimeRange, options: Options = {}): ViewRows {
  if (!options.asReturned) markApproximations(run, view);
  const rows = (run.byPeriod.includes(view.id) ? rowsOfPeriods : rowsOfJob)(run, view, job, options);
  run.trace.rows.push(rows);
  return rows;
}

function rowsOfPeriods(run: Run, view: StoredView, job: TimeRange, options: Options): ViewRows {
  const parts = periodsOf(view, job).map((period) => rowsOfJob(run, view, period, options));
  const relations = parts.map(({ relation }) => relation);
  return {
    ...(parts[0] as ViewRows),
    relation: joinPeriods(run, view, relations),
    jobs: parts.flatMap(({ jobs }) => jobs),
  };
}

function markApproximations({ warnings }: Run, { features, name }: StoredView): void {
  if (features.kind !== "aggregates") return;
  const names = features.aggregates.filter((each) => isApproximatedElsewhere(each.function)).map((each) => each.name);
  if (names.length === 0) return;
  warnings.add(
    `Tecton only approximates ${names.join(", ")} of ${name}. The values here are exact, and may differ from its own ` +
      "once a window holds many rows.",
  );
}

function rowsOfJob(run: Run, view: StoredView, job: TimeRange, options: Options): ViewRows {
  const sources = view.inputs.map((input) => filterSource(run, view, input, job));
  const inputs = sources.map(({ kept }) => kept);
  const { relation, ...queries } = run.transformer.transform(view, inputs, job);
  run.steps.push({ name: `Transform ${view.name}`, ...queries, relation, inputs });

  const table = from(options.entities ? numbered(from(relation, "output")) : relation, "output");
  const returned = columnsOf(table).filter(({ name }) => name !== POSITION);
  const subject = { table, title: `The output of ${view.name}`, details: { view: view.id } };
  const declared = ({ name, type }: Declared, role: string): Output =>
    conform(run, subject, need(subject, name, role), type, view.castsOutput);

  const keys = view.keys.map((key) => declared(key, "a join key"));
  const time = declared({ name: view.timestampField ?? onlyTimestamp(subject), type: TIMESTAMP }, "its timestamp");
  const others = returned.filter(({ name }) => ![...keys, time].some((known) => known.name === name));
  const values =
    view.features.kind === "attributes"
      ? (view.features.fields?.map((field) => declared(field, "a feature")) ?? others)
      : aggregateInputs(view).map((input) => declared(input, "read by an aggregate"));

  const named = new Map([...keys, ...values, time].map((output) => [output.name, output]));
  const columns = options.asReturned && run.rules.keepsReturnedColumns ? returned : [...named.values()];
  const stamp = view.stampsJobEnd ? insideJob(time.value, job) : time.value;
  const query = select({
    columns: columns.map((each) => (options.servedOnly && each.name === time.name ? { ...time, value: stamp } : each)),
    from: table,
    where: all(
      inRange(stamp, job),
      options.servedOnly && view.start !== null ? op(stamp, ">=", instant(view.start)) : TRUE,
    ),
  });
  const wanted = options.entities ? forEntities(query, keys, options.entities) : query;
  return {
    view,
    relation: run.step(`Rows of ${view.name}`, wanted),
    keys: keys.map(({ name }) => name),
    time: time.name,
    values: values.map(({ name }) => name),
    jobs: [{ range: job, sources, output: relation }],
  };
}

function insideJob(stamp: Expression, { end }: TimeRange): Expression {
  return choose(op(stamp, "=", instant(end)), instant(end - MICROSECOND), stamp);
}

/** The same columns of the rows, or of a query over them. */
export function partsOfRows(rows: ViewRows, table: From): { keys: Output[]; time: Expression; values: Output[] } {
  return {
    keys: rows.keys.map((name) => column(table, name)),
    time: column(table, rows.time).value,
    values: rows.values.map((name) => column(table, name)),
  };
}

function aggregateInputs({ features }: StoredView): Declared[] {
  if (features.kind !== "aggregates") return [];
  const secondary = features.secondaryKey ? [{ name: features.secondaryKey.column, type: null }] : [];
  return [
    ...new Map([...secondary, ...features.aggregates.map(({ input }) => input)].map((c) => [c.name, c])).values(),
  ];
}

function onlyTimestamp(subject: Subject): string {
  const names = columnsOf(subject.table).flatMap(({ name, type }) => (type.kind === "timestamp" ? name : []));
  if (names.length === 1 && names[0] !== undefined) return names[0];
  if (names.length === 0) throw refuse(subject, "has no Timestamp column. Return one.");
  throw refuse(subject, `has several Timestamp columns: ${names.join(", ")}. Name one as the timestamp field.`);
}

function forEntities(query: Select, keys: readonly Output[], entities: Relation): Select {
  const table = from(entities, "entities");
  const given = keys.filter(({ name }) => entities.fields.some((field) => field.name === name));
  if (given.length !== entities.fields.length) {
    const subject = { table, title: "The entities table", details: { key: "entities" } };
    throw refuse(subject, `may hold only join keys. The keys are: ${keys.map(({ name }) => name).join(", ")}.`);
  }
  const mark = { name: "__wanted", type: BOOL, value: literal(true, BOOL) };
  const wanted = from(select({ columns: [mark, ...columnsOf(table)], from: table, distinct: true }), "wanted");
  return {
    ...query,
    leftJoins: [{ from: wanted, on: sameKeys(given, wanted) }],
    where: all(query.where, isPresent(column(wanted, mark.name).value)),
    orderBy: [{ value: column(query.from, POSITION).value }],
  };
}
