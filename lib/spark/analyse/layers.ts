import { type Sql, sql } from "../sql";
import type { Typed } from "../typed";
import { BIGINT } from "../types/type";
import { type Attribute, from, newAttribute } from "./frame";

/** Steps to be put on top of a query. Each keeps all the columns below it, so a later one can read any of them. */
export class Layers {
  private readonly steps: ((input: Sql) => Sql)[] = [];
  private pending: { column: Attribute; value: Sql }[] = [];
  private readonly shared = new Map<Sql, Attribute>();
  /** Spark leaves rows in the order of the last window. */
  windowOrder: Sql[] = [];

  add(name: string, value: Typed & Pick<Attribute, "metadata">): Attribute {
    if (this.pending.some(({ column }) => value.sql.includes(column.sql))) this.flush();
    const column = newAttribute(name, value);
    this.pending.push({ column, value: value.sql });
    return column;
  }

  /** A column for working with, which is computed once however often it is asked for. */
  share(name: string, value: Sql): Sql {
    const column = this.shared.get(value) ?? this.add(name, { type: BIGINT, nullable: true, sql: value });
    this.shared.set(value, column);
    return column.sql;
  }

  /** Each row's place in the input, which breaks ties as Spark's stable sort does. */
  position(): Sql {
    const isNew = !this.shared.has(POSITION);
    // Beside a window that sorts, the rows would be numbered after the sort.
    if (isNew) this.flush();
    const position = this.share("position", POSITION);
    if (isNew) this.flush();
    return position;
  }

  /** Adds `SELECT * FROM … <clause>`. */
  restrict(clause: Sql): void {
    this.wrap((input) => sql`SELECT * ${from({ sql: input })} ${clause}`);
  }

  wrap(step: (input: Sql) => Sql): void {
    this.flush();
    this.steps.push(step);
  }

  /** Puts the rows in the order in which windows have left them, and forgets their earlier positions. */
  settle(): void {
    if (this.windowOrder.length > 0) this.restrict(sql`ORDER BY ${this.windowOrder}`);
    this.windowOrder = [];
    this.shared.delete(POSITION);
  }

  over(base: Sql): Sql {
    this.settle();
    this.flush();
    return this.steps.reduce((input, step) => step(input), base);
  }

  private flush(): void {
    const items = this.pending.map(({ column, value }) => sql`${value} AS ${column}`);
    if (items.length > 0) this.steps.push((input) => sql`SELECT *, ${items} ${from({ sql: input })}`);
    this.pending = [];
  }
}

const POSITION = sql`row_number() OVER ()`;
