import { offer } from "@/lib/problem/suggest";
import { cast, unify } from "../casts/cast";
import { invalid } from "../errors";
import type { SetOperation } from "../plan";
import { unify as unifyInSnowflake } from "../snowflake/coercion";
import { sql, structSql } from "../sql";
import { fieldOf, groupKey, literal, type Typed, typed, unlessNull } from "../typed";
import { sameShape, withNullsOf } from "../types/coercion";
import { type StructField, structOf, type Type, VOID } from "../types/type";
import { type Attribute, type Frame, from, newAttribute, sameName, selectList } from "./frame";
import { distinct, requireComparable } from "./rows";

const KEYWORDS = { union: sql`UNION`, intersect: sql`INTERSECT`, except: sql`EXCEPT` };

type Pair = { name: string; left: Typed; right: Typed };

export function setOperation({ operator, all, byName, dialect }: SetOperation, left: Frame, right: Frame): Frame {
  const keyword = KEYWORDS[operator];
  if (!byName?.allowMissing && left.columns.length !== right.columns.length) {
    const counts = `${left.columns.length} columns on one side and ${right.columns.length} on the other`;
    throw invalid("NUM_COLUMNS_MISMATCH", `${keyword} has ${counts}. Select the same columns on both.`);
  }
  const pairs = byName
    ? pairByName(left.columns, right.columns, byName.allowMissing)
    : left.columns.map((column, at) => ({ name: column.name, left: column, right: right.columns[at] as Typed }));
  const unified = pairs.map(({ name, left: first, right: second }, index) => {
    const what = `The sides of ${keyword} in column "${name}"`;
    const [a = first, b = second] = dialect ? unifyInSnowflake([first, second], what).operands : [];
    const isByPosition = sameShape(a.type, b.type) && a.type.kind === "struct";
    const type = isByPosition ? withNullsOf(a.type, operator === "union" ? b.type : a.type) : unify([a, b], what).type;
    const nullable = { union: a.nullable || b.nullable, intersect: a.nullable && b.nullable, except: a.nullable }[
      operator
    ];
    // Like Spark, the result keeps the left side's columns, so that `left.x` can still be selected from it.
    const kept = left.columns[index];
    const isKept =
      kept && kept.sql === cast(a, type).sql && left.columns.findIndex(({ id }) => id === kept.id) === index;
    const column: Attribute = isKept ? { ...kept, type, nullable } : newAttribute(name, { type, nullable });
    const side = (value: Typed) => (operator === "union" ? cast(value, type).sql : groupKey(cast(value, type)));
    return { column, left: sql`${side(a)} AS ${column}`, right: side(b) };
  });
  const columns = unified.map(({ column }) => column);
  if (operator !== "union") requireComparable(columns);
  const first = sql`SELECT ${selectList(unified.map((pair) => pair.left))} ${from(left)}`;
  const second = sql`SELECT ${selectList(unified.map((pair) => pair.right))} ${from(right)}`;
  const frame = {
    columns,
    hidden: [],
    sql: sql`${first}\n${keyword}${all || operator === "union" ? sql` ALL` : sql``}\n${second}`,
  };
  return operator === "union" && !all ? distinct(frame) : frame;
}

function pairByName(
  left: readonly (Typed & StructField)[],
  right: readonly (Typed & StructField)[],
  allowMissing: boolean,
): Pair[] {
  const missing = literal(null, VOID);
  const pairs = left.map((column) => {
    const found = right.filter(({ name }) => sameName(name, column.name));
    if (found.length > 1)
      throw invalid("COLUMN_ALREADY_EXISTS", `Two columns are called "${column.name}". Rename one.`);
    if (found[0] || allowMissing)
      return alignFields({ name: column.name, left: column, right: found[0] ?? missing }, allowMissing);
    const known = offer(
      column.name,
      right.map(({ name }) => name),
      "Its columns",
    );
    throw invalid(
      "UNRESOLVED_COLUMN_AMONG_FIELD_NAMES",
      `The other side of the union has no column "${column.name}". ${known}`,
    );
  });
  const extra = right.filter((column) => !left.some(({ name }) => sameName(name, column.name)));
  return [...pairs, ...extra.map((column) => ({ name: column.name, left: missing, right: column }))];
}

/** The fields of structs are matched by name too. */
function alignFields(pair: Pair, allowMissing: boolean): Pair {
  const fields = ({ type, ...struct }: Typed) =>
    type.kind === "struct"
      ? type.fields.map((field, at) => ({ ...field, ...fieldOf({ ...struct, type }, at) }))
      : undefined;
  const [left, right] = [fields(pair.left), fields(pair.right)];
  if (!left || !right) return pair;
  const pairs = pairByName(left, right, allowMissing);
  const rebuild = (which: "left" | "right"): Typed<Type> => {
    const type = structOf(pairs.map((field) => ({ ...field[which], name: field.name })));
    return typed(
      type,
      unlessNull(pair[which], () =>
        structSql(
          type,
          pairs.map((field) => field[which]),
        ),
      ),
      pair[which].nullable,
    );
  };
  return { name: pair.name, left: rebuild("left"), right: rebuild("right") };
}
