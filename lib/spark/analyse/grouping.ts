import { invalid, mismatch, SparkError } from "../errors";
import { type Call, type Expression, findAll } from "../plan";
import { joined, type Sql, sql, typeSql } from "../sql";
import { groupKey, type Named } from "../typed";
import { BIGINT, isOrderable, printType, TINYINT } from "../types/type";
import { kindOf } from "./call";
import { analyseExpression } from "./expression";
import { type Attribute, from, newAttribute, selectList } from "./frame";
import { Layers } from "./layers";
import type { Scope } from "./scope";

/** The keys of a GROUP BY, and the aggregates that the query asks of each group. */
export class Grouping {
  private readonly below = new Layers();
  /** By the SQL of what is grouped by. */
  private readonly keys = new Map<Sql, Attribute>();
  private readonly sets: Attribute[][] | undefined;
  private readonly aggregates = new Map<Sql, Sql>();

  constructor(keys: readonly Named[], sets: number[][] | undefined, input: readonly Attribute[]) {
    for (const key of keys) {
      if (!isOrderable(key.type))
        throw mismatch(`${key.name} is ${printType(key.type)}, which cannot be grouped by. Group by its parts.`);
      if (this.keys.has(key.sql)) continue;
      const column = input.find(({ sql: text }) => text === key.sql) ?? this.below.add(key.label ?? "key", key);
      this.keys.set(key.sql, sets ? { ...column, nullable: true } : column);
    }
    this.sets = sets?.map((set) => set.flatMap((index) => this.keys.get((keys[index] as Named).sql) ?? []));
  }

  /** The key's column, if the expression is one that is grouped by. */
  keyFor(expression: Expression, scope: Scope): Named | undefined {
    if (this.keys.size === 0 || !["call", "cast", "column"].includes(expression.kind)) return undefined;
    const isAboveGroups = (part: Expression) =>
      part.kind === "window" || part.kind === "subquery" || kindOf(part) === "aggregate";
    if (findAll([expression], isAboveGroups).length > 0) return undefined;
    try {
      const value = analyseExpression(expression, { ...scope, grouping: undefined, layers: undefined });
      const key = value.value === undefined ? this.keys.get(value.sql) : undefined;
      return key && { ...value, sql: key.sql, nullable: key.nullable };
    } catch (error) {
      // It may still be valid above the groups, as an alias of an aggregate is. If not, it fails again there.
      if (error instanceof SparkError) return undefined;
      throw error;
    }
  }

  has(attribute: Attribute): boolean {
    return this.keys.has(attribute.sql);
  }

  require(attribute: Attribute): Attribute {
    const key = this.keys.get(attribute.sql);
    if (key) return key;
    const message = `Column "${attribute.name}" is neither grouped by nor aggregated. Group by it, or wrap it in first().`;
    throw invalid(this.keys.size > 0 ? "MISSING_AGGREGATION" : "MISSING_GROUP_BY", message);
  }

  add(name: string, aggregate: Sql): Sql {
    const column = this.aggregates.get(aggregate) ?? newAttribute(name, { type: BIGINT, nullable: true }).sql;
    this.aggregates.set(aggregate, column);
    return column;
  }

  /** `grouping(key)` and `grouping_id()`: which keys a row of a rollup leaves out. */
  level({ name, args }: Call, scope: Scope): Named {
    const given = args.map((arg) => analyseExpression(arg, scope));
    const keys = [...this.keys.values()].map((key) => key.sql);
    const isId = name.toLowerCase() === "grouping_id";
    const fits = isId
      ? given.length === 0 || sql`${given}` === sql`${keys}`
      : given.length === 1 && keys.includes(sql`${given}`);
    if (!this.sets || !fits) {
      throw invalid(
        "UNSUPPORTED_GROUPING_EXPRESSION",
        `${name}() tells about the keys of a rollup, a cube or grouping sets. Give it those.`,
      );
    }
    const type = isId ? BIGINT : TINYINT;
    const column = this.add(name, sql`grouping(${isId ? keys : given})::${typeSql(type)}`);
    return {
      type,
      sql: column,
      nullable: false,
      name: `${name.toLowerCase()}(${given.map((arg) => arg.name).join(", ")})`,
    };
  }

  over(input: Sql): Sql {
    const keys = [...this.keys.values()];
    const items = [
      ...keys.map((key) => sql`${groupKey(key)} AS ${key}`),
      ...[...this.aggregates].map(([aggregate, column]) => sql`${aggregate} AS ${column}`),
    ];
    const select = sql`SELECT ${items.length > 0 ? selectList(items) : sql`count(*)`} ${from({ sql: this.below.over(input) })}`;
    if (!this.sets) return keys.length > 0 ? sql`${select} GROUP BY ${keys}` : select;
    // Spark has no grand total of no rows.
    const sets = joined(
      this.sets.map((set) => sql`(${set})`),
      sql`, `,
    );
    return sql`${select} GROUP BY GROUPING SETS (${sets}) HAVING count(*) > 0`;
  }
}
