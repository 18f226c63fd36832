import { type Draft, fieldsOfDraft } from "@/lib/columns/draft";
import { spellPartition } from "@/lib/engine/partitions";
import { INSTANTS } from "@/lib/engine/time-rules";
import type { Partition } from "@/lib/model/source";
import { DAY, type Instant } from "@/lib/model/time";
import type { Comparison } from "@/lib/mutation/findings";
import type { ViewDefinition } from "@/lib/mutation/subject";
import { type Field, isNumeric, STRING, TIMESTAMP } from "@/lib/table/data-type";
import type { Value } from "@/lib/table/table";
import type { NotedTable, Sketch } from "./sketch";
import { holds, readAs, seriesOf } from "./values";

/** By column, as text. A column of one name has one value in all the inputs. */
export type Cells = ReadonlyMap<string, string | null>;

export interface Row {
  time: Instant;
  cells: Cells;
  note: string;
}

export interface Event {
  time: Instant;
  note: string;
  /** It has a value that no row has in this key. */
  unknownKey?: string;
}

/** The rows and events of one key, which make one point. A realtime view's is one request, and has no events. */
export interface Scene {
  rows: Row[];
  events: Event[];
  /** An input that has no row for this key. */
  lacks?: string;
}

export interface Input {
  name: string;
  fields: Field[];
  partitions: Partition[];
}

/** The shape of a view's inputs, and what a row must hold to get through its transformation. */
export interface Layout extends Draft, Pick<Sketch, "settings" | "context"> {
  definition: ViewDefinition;
  /** The first has a scene's rows. Each other has one row to join them with. */
  inputs: Input[];
  /** The column that each of the view's keys comes from. */
  keys: ReadonlyMap<string, string>;
  joinedColumns: [string, string][];
  comparisons: Comparison[];
  /** Values with which a row passes the filters. */
  passing: Cells;
}

/** Whether it tells whose row this is: it is a key, or two inputs are joined on it. */
export function isIdentifier(layout: Layout, { name, type }: Field): boolean {
  if (layout.definition.model.kind === "realtime" || type.kind === "timestamp") return false;
  const holders = layout.inputs.filter(({ fields }) => fields.some((field) => field.name === name));
  return holders.length > 1 || [...layout.keys.values(), ...layout.joinedColumns.flat()].includes(name);
}

/** The columns that hold neither an identifier nor the row's time. */
export function valueFields(layout: Layout): Field[] {
  const partitions = layout.inputs.flatMap((input) => input.partitions.map(({ column }) => column));
  return fieldsOfDraft(layout).filter(
    (field) =>
      !/timestamp|date/.test(field.type.kind) && !partitions.includes(field.name) && !isIdentifier(layout, field),
  );
}

/** The cells of rows that all pass the filters, and that differ wherever they can. */
export function cellsOfRows(layout: Layout, count: number): Cells[] {
  const columns = valueFields(layout).map((field): [string, string[] | null] => {
    const passing = layout.passing.get(field.name);
    const tests = layout.comparisons.filter(({ column, isFilter }) => isFilter && column === field.name);
    if (passing === null || (passing !== undefined && tests.length === 0)) return [field.name, null];
    const fits = (text: string) =>
      passing === undefined || tests.every((test) => holds(test, text) === holds(test, passing));
    return [field.name, seriesOf(field, count, passing ?? null, fits)];
  });
  return Array.from({ length: count }, (_, at) => {
    const own = columns.flatMap(([name, series]) => (series ? [[name, series[at] ?? null] as const] : []));
    return new Map([...layout.passing, ...own]);
  });
}

export function sketchOf(layout: Layout, scenes: readonly Scene[]): Sketch {
  const { settings, context, definition } = layout;
  const isRealtime = definition.model.kind === "realtime";
  const inputs = layout.inputs.map((input, index): [string, NotedTable] => {
    const rows = scenes.flatMap((scene, at) => {
      const own = index === 0 || isRealtime ? scene.rows : scene.rows.slice(-1);
      return (scene.lacks === input.name ? [] : own).map((row) => ({
        values: input.fields.map((field) => valueAt(layout, input, field, row, at)),
        note: index === 0 || isRealtime || scene.lacks ? row.note : "is joined to this key's rows",
      }));
    });
    return [input.name, { fields: input.fields, rows }];
  });
  const events = isRealtime ? null : eventsOf(layout, scenes);
  return { method: isRealtime ? "transformation" : "events", settings, context, inputs: new Map(inputs), events };
}

/** For each row of the output, the scene that it belongs to and its note. */
export function outputsOf(scenes: readonly Scene[]): { scene: Scene; note: string }[] {
  return scenes.flatMap((scene) =>
    (scene.events.length > 0 ? scene.events : scene.rows).map(({ note }) => ({ scene, note })),
  );
}

function eventsOf(layout: Layout, scenes: readonly Scene[]): NotedTable {
  const { model } = layout.definition;
  const columns = fieldsOfDraft(layout);
  const keys = (model.kind === "realtime" ? [] : model.keys).map(({ name, type }) => {
    const column = columns.find((field) => field.name === layout.keys.get(name)) ?? { name, type: type ?? STRING };
    return { name, type: type ?? column.type, column };
  });
  const rows = scenes.flatMap(({ rows: [first], events }, at) =>
    events.map(({ time, note, unknownKey }) => {
      const values = keys.map(({ name, type, column }) => {
        const own = first?.cells.get(column.name) ?? identifier(layout, column, at);
        return readAs(name === unknownKey ? (isNumeric(column.type) ? "0" : "unknown") : own, type) ?? null;
      });
      return { values: [...values, time], note };
    }),
  );
  const time = (model.kind !== "realtime" && model.timestampField) || "timestamp";
  return { fields: [...keys, { name: time, type: TIMESTAMP }], rows };
}

function valueAt(layout: Layout, { partitions }: Input, field: Field, { cells, time }: Row, scene: number): Value {
  const partition = partitions.find(({ column }) => column === field.name);
  let text = cells.get(field.name);
  if (text === undefined) {
    if (partition) text = spellPartition(time, partition.format);
    else if (field.type.kind === "timestamp") return time;
    else if (field.type.kind === "date") return Number(INSTANTS.floor(time, DAY) / DAY);
    else text = isIdentifier(layout, field) ? identifier(layout, field, scene) : null;
  }
  return text === null ? null : (readAs(text, field.type) ?? null);
}

/** Such as `u1` for `user_id`. Both sides of a join get the same. */
function identifier({ joinedColumns }: Layout, { name, type }: Field, scene: number): string {
  const [leader = name] = joinedColumns.find((pair) => pair.includes(name)) ?? [];
  return `${isNumeric(type) ? "" : leader.charAt(0).toLowerCase()}${scene + 1}`;
}
