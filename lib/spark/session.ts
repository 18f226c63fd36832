import { type ExtensibleDatabase, QueryError, type Relation } from "@/lib/sql/database";
import type { Value } from "@/lib/table/table";
import { type Attribute, distinctColumns, type Frame } from "./analyse/frame";
import { analysePlan, keepsRows } from "./analyse/plan";
import type { Environment } from "./analyse/scope";
import { tooDeep } from "./errors";
import { openDoor } from "./host/door";
import type { Plan } from "./plan";
import { identifier, RANDOM, sql, typeSql } from "./sql";
import { runInStages, type SavedTables, type Stage, storedColumns } from "./stages";
import type { Typed } from "./typed";
import { storageOf } from "./types/type";

/** The frame of one DataFrame. */
interface Entry {
  id: number;
  frame: Frame;
  inputs: Entry[];
  stages: Stage[];
  /** How many steps its query holds, counting one that is read twice as two. */
  steps: number;
  /** Its rows are those of its only stage, in the same order. */
  isAligned: boolean;
}

/** DuckDB's time to plan a query grows faster than the query does, so a long chain runs in stages. */
const MOST_STEPS = 24;

/** The frames that Python's DataFrames stand for. Each is analysed once, on top of those that it was made from. */
export class Session {
  private readonly entries = new Map<number, Entry>();
  private framesMade = 0;

  constructor(
    private readonly database: ExtensibleDatabase,
    private readonly callPython: Environment["callPython"],
  ) {
    openDoor(database);
  }

  analyse(plan: Plan): number {
    const inputs: Entry[] = [];
    const frame = analyseWithinStack(plan, {
      frame: (id) => inputs[inputs.push(this.entry(id)) - 1]?.frame as Frame,
      ancestry: (side) => (side.kind === "frame" ? ancestryOf(this.entry(side.id)) : new Set()),
      evaluate: (operand) => this.evaluate(operand),
      callPython: this.callPython,
      commonTables: new Map(),
    });
    const stages = [...new Set(inputs.flatMap((input) => input.stages))];
    const entry = {
      id: ++this.framesMade,
      frame,
      inputs,
      stages,
      steps: inputs.reduce((sum, { steps }) => sum + steps, 1),
      isAligned: keepsRows(plan) && inputs.every(({ isAligned }) => isAligned),
    };
    this.entries.set(entry.id, entry.steps > MOST_STEPS ? staged(entry) : entry);
    return entry.id;
  }

  columns(id: number): Attribute[] {
    return this.entry(id).frame.columns;
  }

  frame(id: number): Frame {
    return this.entry(id).frame;
  }

  release(id: number): void {
    this.entries.delete(id);
  }

  /** Stores the frame's rows, and gives the SQL that made them. */
  materialize(id: number, label: string, saved: SavedTables): { relation: Relation; sql: string } {
    const { frame, stages } = this.entry(id);
    const outputs = frame.columns.map((column) => ({ name: column.name, column }));
    return runInStages(this.database, { sql: frame.sql, outputs, stages }, label, saved);
  }

  private entry(id: number): Entry {
    const entry = this.entries.get(id);
    if (!entry) throw new Error(`There is no frame ${id}.`);
    return entry;
  }

  private evaluate({ value, type, sql: text }: Typed): Value | undefined {
    if (value !== undefined || text.includes(RANDOM)) return value;
    try {
      const { columns } = this.database.query(sql`SELECT ${text}::${typeSql(type)}`, [
        { name: "value", type: storageOf(type) },
      ]);
      return columns[0]?.values[0];
    } catch (error) {
      // It reads a column.
      if (error instanceof QueryError) return undefined;
      throw error;
    }
  }
}

function analyseWithinStack(plan: Plan, environment: Environment): Frame {
  try {
    return analysePlan(plan, environment);
  } catch (error) {
    // Firefox words it as "too much recursion".
    throw error instanceof Error && /call stack size|too much recursion/.test(error.message) ? tooDeep() : error;
  }
}

function staged(entry: Entry): Entry {
  const { frame, stages } = entry;
  // Of a column that was replaced many times, only the first and the latest versions are worth storing.
  const hidden = frame.hidden.filter((column) => {
    const versions = frame.hidden.filter(({ name }) => name === column.name);
    return column === versions[0] || column === versions.at(-1) || column.isMergedKey;
  });
  // Storing each column again in every stage would cost the square of the chain's length.
  const beside = entry.isAligned ? stages[0] : undefined;
  const stored = new Set(beside ? storedColumns(beside) : []);
  const kept = distinctColumns([...frame.columns, ...hidden]).filter((column) => !stored.has(column.sql));
  const stage = {
    name: identifier(`stage#${entry.id}`),
    sql: frame.sql,
    outputs: kept.map((column) => ({ name: column.column, column })),
    stages,
    beside,
  };
  const read = { ...frame, hidden, sql: sql`FROM ${stage.name}` };
  return { ...entry, frame: read, stages: [stage], steps: 1, isAligned: true };
}

function ancestryOf(entry: Entry): Set<number> {
  const found = new Set([entry]);
  for (const { inputs } of found) for (const input of inputs) found.add(input);
  return new Set([...found].map(({ id }) => id));
}
