import type { Instant } from "@/lib/model/time";
import { NO_EVENTS } from "@/lib/problem/no-events";
import { UserError } from "@/lib/problem/user-error";
import { column, columnsOf, from, select } from "@/lib/sql/build";
import type { Relation } from "@/lib/sql/database";
import type { Expression, From, Order, Output, Select } from "@/lib/sql/tree";
import { printType, TIMESTAMP } from "@/lib/table/data-type";
import { counted, need, numbered, POSITION, refuse, type Subject } from "./columns";
import type { Run } from "./run";
import type { Feature } from "./trace";

/** The keys and times for which features are wanted. */
export class Events implements Subject {
  readonly title = "The events table";
  readonly details = { key: "events" };
  readonly table: From;
  readonly count: number;
  private numbered: From;
  private bounds: [first: Instant, last: Instant] | undefined;

  constructor(
    private readonly run: Run,
    relation: Relation,
    private readonly timestampKey: string | null,
  ) {
    // Both have one alias and the same columns, so that an expression over either can stand in a query on the other.
    this.table = from(relation, "events");
    this.numbered = from(numbered(this.table), "events");
    this.count = run.database.count(relation);
    if (this.count === 0) throw new UserError(NO_EVENTS, { details: this.details });
    if (timestampKey !== null) this.time();
  }

  find(name: string): Output | undefined {
    return columnsOf(this.table).find((candidate) => candidate.name === name);
  }

  /** The named time column, or else the only one, whatever its name. */
  time(): Output {
    if (this.timestampKey !== null) {
      const named = need(this, this.timestampKey, "the timestamp key");
      if (named.type.kind === "timestamp") return named;
      throw refuse(this, `has "${named.name}" as ${printType(named.type)}. Make it a Timestamp.`);
    }
    const [only, ...others] = this.timestamps();
    if (!only) throw refuse(this, "has no Timestamp column. Add one, with the time of each event.");
    if (others.length === 0) return only;
    const names = [only, ...others].map(({ name }) => name).join(", ");
    throw refuse(this, `has several Timestamp columns: ${names}. Name one as the timestamp_key.`);
  }

  hasTime(): boolean {
    return this.timestampKey !== null || this.timestamps().length === 1;
  }

  /** Events without a time get no features, so any range serves a table of only those. */
  firstAndLast(): [first: Instant, last: Instant] {
    if (!this.bounds) {
      const { value } = this.time();
      const columns = (["min", "max"] as const).map(
        (name): Output => ({ name, type: TIMESTAMP, value: { kind: "aggregate", name, value } }),
      );
      const [first, last] = this.run.firstRow(select({ columns, from: this.table })) as (Instant | null)[];
      this.bounds = [first ?? 0n, last ?? 0n];
    }
    return this.bounds;
  }

  get position(): Output {
    return column(this.numbered, POSITION);
  }

  /** 1 for the first event, and so on. */
  rowNumber(): Expression {
    this.numbered = from(counted(this.table), this.table.alias);
    return this.position.value;
  }

  /** One row for each event, in the events' order. */
  select(columns: Output[], leftJoins: readonly Join[]): Select {
    const orderBy: Order[] = [{ value: this.position.value }];
    return select({ columns, from: this.numbered, leftJoins: [...new Set(leftJoins)], orderBy });
  }

  private timestamps(): Output[] {
    return columnsOf(this.table).filter(({ type }) => type.kind === "timestamp");
  }
}

export interface Join {
  from: From;
  on: Expression;
}

/** Features as columns beside the events, and the joins that bring them. Each join finds at most one row an event. */
export interface Lookup {
  features: Feature[];
  joins: Join[];
}
