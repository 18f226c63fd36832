import { offer } from "@/lib/problem/suggest";
import { cast, unify } from "../casts/cast";
import { invalid } from "../errors";
import { callOf, type Expression, type Join } from "../plan";
import { type Sql, sql } from "../sql";
import { checkCorrelation } from "./correlation";
import { analyseCondition } from "./expression";
import { type Attribute, distinctColumns, type Frame, newAttribute, sameName, selectList } from "./frame";
import { Layers } from "./layers";
import { findColumn, referenceTo } from "./names";
import { analysePlan } from "./plan";
import { type Environment, scopeOf } from "./scope";

const KEYWORDS = {
  inner: sql`INNER`,
  left: sql`LEFT`,
  right: sql`RIGHT`,
  full: sql`FULL`,
  semi: sql`SEMI`,
  anti: sql`ANTI`,
};

export function join(plan: Join, environment: Environment): Frame {
  const left = side(analysePlan(plan.left, environment));
  const around = { scope: scopeOf(left, environment, "a join"), references: new Set<Expression>() };
  const inner = plan.lateral ? { ...environment, outer: around } : environment;
  const right = side(analysePlan(plan.right, inner), left, () => environment.ancestry(plan.right));
  checkCorrelation(plan.right, "lateral", around.references);
  const both = { columns: [...left.columns, ...right.columns], hidden: [...left.hidden, ...right.hidden] };

  const shared = () =>
    left.columns.map(({ name }) => name).filter((name) => right.columns.some((column) => sameName(column.name, name)));
  const pairs = (plan.using === "natural" ? shared() : (plan.using ?? [])).map(
    (name) => [key(name, left, "left"), key(name, right, "right")] as const,
  );
  const tests = plan.on
    ? [acrossSides(plan.on, right)]
    : pairs.map((pair) => ({ ...callOf("=", ...pair.map(referenceTo)), dialect: plan.dialect }));
  const condition =
    tests.length > 0
      ? analyseCondition(
          tests.reduce((a, b) => callOf("and", a, b)),
          scopeOf(both, environment, "a join"),
        ).sql
      : sql`true`;

  const lateral = plan.lateral ? sql`LATERAL ` : sql``;
  const joined = (first: Sql, second: Sql) =>
    sql`SELECT * FROM (\n${first}\n) ${KEYWORDS[plan.type]} JOIN ${lateral}(\n${second}\n) ON ${condition}`;
  // Rows keep the order of the left side.
  const isOrdered = !plan.lateral && !environment.outer;
  const keepsRight = plan.type !== "semi" && plan.type !== "anti";
  const [numberedLeft, numberedRight, layers] = [new Layers(), new Layers(), new Layers()];
  if (isOrdered)
    layers.restrict(sql`ORDER BY ${[numberedLeft.position(), ...(keepsRight ? [numberedRight.position()] : [])]}`);

  const outer = (columns: Attribute[], isOptional: boolean) =>
    isOptional ? columns.map((column) => ({ ...column, nullable: true })) : columns;
  const [leftOptional, rightOptional] = [
    plan.type === "right" || plan.type === "full",
    plan.type === "left" || plan.type === "full",
  ];
  const columns = [...outer(left.columns, leftOptional), ...(keepsRight ? outer(right.columns, rightOptional) : [])];
  const merged = pairs.map(([a, b]) => {
    if (plan.type !== "full") return plan.type === "right" ? b : a;
    const { type } = unify([a, b], `The join's keys "${a.name}"`);
    const sides = outer([a, b], true).map((column) => cast(column, type));
    return layers.add(a.name, { type, nullable: true, sql: sql`coalesce(${sides})` });
  });
  const isKey = ({ id }: Attribute) => pairs.flat().some((column) => column.id === id);
  return {
    columns: [...merged, ...columns.filter((column) => !isKey(column))],
    hidden: [
      ...columns.filter(isKey).map((column) => ({ ...column, isMergedKey: true })),
      ...outer([...left.hidden, ...(keepsRight ? right.hidden : [])], true),
    ],
    sql: layers.over(joined(numberedLeft.over(left.sql), numberedRight.over(right.sql))),
  };
}

/** The frame with only the columns that a join can see, and with its own copies of those that `other` has too. */
function side(frame: Frame, other?: Frame, ancestry?: () => ReadonlySet<number>): Frame {
  const hidden = frame.hidden.filter((column) => column.isMergedKey);
  const taken = new Set([...(other?.columns ?? []), ...(other?.hidden ?? [])].map(({ id }) => id));
  const all = distinctColumns([...hidden, ...frame.columns]);
  const frames = all.some(({ id }) => taken.has(id)) && ancestry ? ancestry() : new Set<number>();
  const copies = new Map(
    all.filter(({ id }) => taken.has(id)).map((column) => [column.id, newAttribute(column.name, column)]),
  );
  const own = (column: Attribute): Attribute => {
    const copy = copies.get(column.id);
    return copy ? { ...column, ...copy, name: column.name, copies: { id: column.id, frames } } : column;
  };
  const items = all.map((column) => (copies.has(column.id) ? sql`${column} AS ${own(column)}` : column.sql));
  return {
    columns: frame.columns.map(own),
    hidden: hidden.map(own),
    sql: sql`SELECT ${selectList(items)} FROM (\n${frame}\n)`,
  };
}

function key(name: string, frame: Frame, which: string): Attribute {
  const match = findColumn([name], { columns: frame.columns, hidden: [] });
  if (match) return match.attribute;
  const known = offer(
    name,
    frame.columns.map((column) => column.name),
    "Its columns",
  );
  throw invalid("UNRESOLVED_USING_COLUMN_FOR_JOIN", `The ${which} side of the join has no column "${name}". ${known}`);
}

/** When both sides come from one DataFrame, `a.key == b.key` names one column twice, and means one from each side. */
function acrossSides(condition: Expression, right: Frame): Expression {
  if (condition.kind !== "call") return condition;
  const [a, b] = condition.args;
  const isSelfEquality =
    ["=", "<=>"].includes(condition.name) && a?.kind === "attribute" && b?.kind === "attribute" && a.id === b.id;
  const copy = isSelfEquality && right.columns.find(({ copies }) => copies?.id === a.id);
  if (copy) return { ...condition, args: [{ ...a, frame: undefined }, referenceTo(copy)] };
  return { ...condition, args: condition.args.map((arg) => acrossSides(arg, right)) };
}
