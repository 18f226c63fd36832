import { invalid, locate } from "../errors";
import { type Expression, findAll, type Select, type SortKey } from "../plan";
import { sql } from "../sql";
import type { Named } from "../typed";
import { hasAggregate } from "./call";
import { analyseCondition, analyseExpression, sortTerm } from "./expression";
import { type Attribute, type Frame, sameName, showing } from "./frame";
import { generate, generatorIn } from "./generate";
import { Grouping } from "./grouping";
import { Layers } from "./layers";
import { expandStar, named, referenceTo } from "./names";
import { distinct, sort } from "./rows";
import { type Environment, type Scope, scopeOf } from "./scope";

/** A SELECT from its GROUP BY on, and so also `select` and `agg`. */
export function select(plan: Omit<Select, "input" | "kind">, source: Frame, environment: Environment): Frame {
  const items = plan.items.flatMap((item) => {
    try {
      return expandStar(item, source);
    } catch (error) {
      throw locate(error, item.at);
    }
  });
  const keys = groupingKeys(plan, items);
  const { input, timeWindow } = withTimeWindow(source, [...(keys ?? []), ...items], environment);
  const byAlias = { find: (name: string) => aliased(items, name), preferred: false };
  const plain: Scope = { ...scopeOf(input, environment, "GROUP BY"), timeWindow };
  const sets = typeof plan.groupBy === "object" ? plan.groupBy.sets : undefined;
  const grouping =
    keys &&
    new Grouping(
      keys.map((key) => analyseExpression(key, { ...plain, aliases: byAlias })),
      sets,
      input.columns,
    );

  const layers = new Layers();
  if (plan.having)
    layers.restrict(
      sql`WHERE ${analyseCondition(plan.having, { ...plain, place: "HAVING", grouping, aliases: byAlias })}`,
    );
  const scope: Scope = { ...plain, place: "a select list", grouping, layers };
  const columns = analyseItems(items, scope, layers, plan.ordinals ? "sql" : plan.groupBy ? "agg" : "select");
  const outputs = (preferred: boolean) => ({ find: (name: string) => outputNamed(columns, name), preferred });
  if (plan.qualify)
    layers.restrict(
      sql`WHERE ${analyseCondition(plan.qualify, { ...scope, place: "QUALIFY", aliases: outputs(false) })}`,
    );

  const orderBy = sortKeys(plan, columns);
  const orderScope: Scope = { ...scope, place: "ORDER BY", aliases: outputs(true) };
  const isOutput = (key: Expression) =>
    key.kind === "attribute" ? columns.find(({ id }) => id === key.id) : undefined;
  if (orderBy.length > 0 && !plan.distinct) {
    layers.settle();
    const terms = orderBy.map((key) => {
      const output = isOutput(key.value);
      return sortTerm(output ? named(output) : analyseExpression(key.value, orderScope), key);
    });
    layers.restrict(sql`ORDER BY ${[...terms, layers.position()]}`);
    layers.windowOrder = [];
  }
  const query = layers.over(grouping?.over(input.sql) ?? input.sql);
  const result = grouping ? { columns, hidden: [], sql: query } : showing(input, columns, query);
  return plan.distinct ? sort(distinct(result), orderBy, environment) : result;
}

function referenceOr(column: Attribute | undefined, otherwise: Expression): Expression {
  return column ? referenceTo(column) : otherwise;
}

function unaliased(item: Expression): Expression {
  return item.kind === "alias" ? item.value : item;
}

function isSame(a: Expression, b: Expression): boolean {
  const print = (expression: Expression) =>
    JSON.stringify(expression, (key, value) => (key === "at" ? undefined : value));
  return print(a) === print(b);
}

export function aliased(items: readonly Expression[], name: string): Expression | undefined {
  const item = items.find((candidate) => candidate.kind === "alias" && sameName(candidate.names[0] ?? "", name));
  return item && unaliased(item);
}

function outputNamed(columns: readonly Attribute[], name: string): Named | undefined {
  const found = columns.filter((column) => sameName(column.name, name));
  if (new Set(found.map(({ id }) => id)).size <= 1) return found[0] && named(found[0], name);
  throw invalid(
    "AMBIGUOUS_REFERENCE",
    `Column "${name}" is ambiguous: the select list has it more than once. Rename one.`,
  );
}

/** `GROUP BY 2` and `ORDER BY 2` mean the second item. */
function atOrdinal<Item>(key: Expression, items: readonly Item[]): Item | undefined {
  if (key.kind !== "literal" || key.type !== "int") return undefined;
  const item = items[Number(key.text) - 1];
  if (item) return item;
  throw locate(
    invalid("POS_OUT_OF_RANGE", `The select list has no item ${key.text}. Use 1 to ${items.length}.`),
    key.at,
  );
}

/** Nothing, if the query does not aggregate. */
function groupingKeys(
  { groupBy, having, ordinals }: Omit<Select, "input" | "kind">,
  items: Expression[],
): Expression[] | undefined {
  if (!groupBy) return having || hasAggregate(items) ? [] : undefined;
  if (groupBy === "all") return items.filter((item) => !hasAggregate([item])).map(unaliased);
  return groupBy.keys.map((key) => unaliased((ordinals && atOrdinal(key, items)) || key));
}

function sortKeys({ orderBy = [], ordinals }: Omit<Select, "input" | "kind">, columns: Attribute[]): SortKey[] {
  if ("all" in orderBy) return columns.map((column) => ({ ...orderBy.all, value: referenceTo(column) }));
  return orderBy.map((key) => ({
    ...key,
    value: referenceOr(ordinals ? atOrdinal(key.value, columns) : undefined, key.value),
  }));
}

/** `window(time, size)` may stand anywhere in the query, and gives each row once for each window that holds it. */
function withTimeWindow(
  input: Frame,
  expressions: Expression[],
  environment: Environment,
): { input: Frame; timeWindow?: Attribute } {
  const calls = findAll(
    expressions,
    (part) => part.kind === "call" && !part.python && part.name.toLowerCase() === "window",
  );
  const [call] = calls;
  if (!call) return { input };
  if (!calls.every((other) => isSame(other, call))) {
    throw invalid("MULTIPLE_TIME_WINDOWS", "One query cannot have two different time windows. Use one query for each.");
  }
  const layers = new Layers();
  const made = generate(call, [], false, scopeOf(input, environment, "window()"), layers);
  const others = input.columns.filter(({ name }) => !sameName(name, "window"));
  return { input: showing(input, [...made, ...others], layers.over(input.sql)), timeWindow: made[0] };
}

/** Each has its own way to name a column. */
type Origin = "sql" | "select" | "agg";

function analyseItems(items: readonly Expression[], scope: Scope, layers: Layers, origin: Origin): Attribute[] {
  const earlier: Attribute[] = [];
  const aliases = { find: (name: string) => outputNamed(earlier, name), preferred: false };
  const passed = new Map([...scope.hidden, ...scope.columns].map((column) => [column.sql, column]));
  const byId = new Map(scope.columns.map((column) => [column.id, column]));
  const generators = items.flatMap((item) => generatorIn(item) ?? []);
  if (generators.length > 1) {
    throw invalid(
      "UNSUPPORTED_GENERATOR.MULTI_GENERATOR",
      "A select list can have only one function that makes rows. Select them one after the other.",
    );
  }
  // The other items are computed for each row that it makes.
  const generated = generators.flatMap(({ call, names }) => generate(call, names, false, scope, layers));
  return items.flatMap((item) => {
    // `withColumn` lists every column again, so these must cost next to nothing.
    const kept = item.kind === "attribute" && item.frame === undefined && !scope.grouping && byId.get(item.id);
    if (kept && kept.name === item.name && !kept.isMergedKey) return kept;
    if (generatorIn(item)) return generated;
    const own = { ...scope, aliases, namesAsWritten: origin === "agg" && !item.at && item.kind !== "column" };
    const value = analyseExpression(item, own);
    const same = item.kind === "column" || item.kind === "attribute" ? passed.get(value.sql) : undefined;
    if (same) return { ...same, name: value.label ?? same.name, nullable: value.nullable, isMergedKey: false };
    const metadata = item.kind === "alias" ? (item.metadata ?? passed.get(value.sql)?.metadata) : undefined;
    const column = layers.add(outputName(item, value, own, origin), { ...value, metadata });
    if (item.kind === "alias") earlier.push(column);
    return column;
  });
}

/** A cast column keeps its name. In SQL, it does so through one cast only. */
function outputName(item: Expression, value: Named, scope: Scope, origin: Origin): string {
  let inner = item.kind === "cast" ? item.value : item;
  while (inner.kind === "cast" && origin !== "sql") inner = inner.value;
  const isCastColumn = inner !== item && ["column", "attribute"].includes(inner.kind) && !scope.namesAsWritten;
  const column = isCastColumn ? analyseExpression(inner, scope) : undefined;
  return (column && column.label === column.name ? column.label : value.label) ?? value.name;
}
