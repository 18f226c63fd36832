import type { Value } from "@/lib/table/table";
import { cast } from "../casts/cast";
import { badValue, mismatch, refusal } from "../errors";
import { failing, onHost } from "../host/door";
import { lambda, type Sql, sql, typeSql } from "../sql";
import { eachElement, entriesOf, fieldOf, fieldsOf, literal, type Typed, typed } from "../typed";
import { sameShape, widerWithoutText } from "../types/coercion";
import * as T from "../types/type";
import { withoutRepeats } from "./array-sets";
import { filtered, sorted, zipped } from "./arrays";
import { define, type Functions, printed } from "./definition";
import { keysOf, mapFromArrays, valuesOf } from "./maps";
import { ANY, ARRAY, type Lambda, lambdaOf, MAP, maybe } from "./parameters";

type List = Typed<T.ArrayType>;

/** The array that `write` makes. Its type is known only once the body that it is given has been analysed. */
function arrayBy(write: (body: (result: Typed) => Sql) => Sql, nullable: boolean): List {
  let element: Typed = literal(null, T.VOID);
  const text = write((result) => {
    element = result;
    return result.sql;
  });
  return typed(T.arrayOf(element.type, element.nullable), text, nullable);
}

/** The element, and its index from 0. */
function variablesOf({ type }: List, item: Sql, place: Sql): [Typed, Typed] {
  return [typed(type.element, item, type.containsNull), typed(T.INT, sql`(${place} - 1)::INTEGER`, false)];
}

function mapped(array: List, change: (item: Typed, index: Typed) => Typed): List {
  return arrayBy(
    (body) =>
      sql`list_transform(${array}, ${lambda((item, place) => body(change(...variablesOf(array, item, place))), 2)})`,
    array.nullable,
  );
}

function test(result: Typed): Typed {
  if (result.type.kind === "bool" || result.type.kind === "void") return cast(result, T.BOOLEAN);
  throw mismatch(`The lambda gives ${T.printType(result.type)}. Make it a condition.`);
}

/** `decisive` if any element's test gives that. Otherwise NULL if any test does. */
function quantifier(decisive: boolean) {
  return define([ARRAY, lambdaOf(1)], (array, { apply }) => {
    const tests = mapped(array, (item) => test(apply(item)));
    const decide = (results: Value[]) =>
      results.includes(decisive) ? decisive : results.includes(null) ? null : !decisive;
    return {
      ...onHost(decisive ? "exists" : "forall", [tests], T.BOOLEAN, decide),
      nullable: array.nullable || tests.type.containsNull,
    };
  });
}

/** DuckDB wants the total and the elements to be of one type, so each is a struct with room for both. */
const reduce = define([ARRAY, ANY, lambdaOf(2), maybe(lambdaOf(1))], (array, start, merge, finish) => {
  const pair = (total: Typed | Sql, item: Typed | Sql) =>
    sql`{total: ${total}::${typeSql(start.type)}, item: ${item}::${typeSql(array.type.element)}}`;
  const step = (before: Sql, next: Sql) => {
    const total = merge.apply(
      typed(start.type, sql`${before}.total`),
      typed(array.type.element, sql`${next}.item`, array.type.containsNull),
    );
    if (sameShape(total.type, start.type)) return pair(cast(total, start.type), sql`NULL`);
    throw mismatch(
      `The total starts as ${T.printType(start.type)}, but the lambda gives ${T.printType(total.type)}. Cast the start to that.`,
    );
  };
  const pairs = sql`list_transform(${array}, ${lambda((item) => pair(sql`NULL`, item))})`;
  // Given the start as its third argument, list_reduce reads the columns in the lambda from the wrong rows.
  const reduced = sql`list_reduce([${pair(start, sql`NULL`)}] || ${pairs}, ${lambda(step, 2)})`;
  const last = typed(T.arrayOf(start.type), sql`CASE WHEN ${array} IS NOT NULL THEN [(${reduced}).total] END`);
  const finished = mapped(last, (total) => finish?.apply(total) ?? total);
  const { element, containsNull } = finished.type;
  const nullable = array.nullable || containsNull;
  if (!T.isNested(element)) return typed(element, sql`list_extract(${finished}, 1)`, nullable);
  const checked = mapped(finished, (total) =>
    typed(element, sql`CASE WHEN ${holdsStrayNull(total)} THEN ${failing(element, strayNull())} ELSE ${total} END`),
  );
  return typed(element, sql`list_extract(${checked}, 1)`, nullable);
});

/** The result has the type of the start, and Spark reads a NULL that this type rules out as 0, or fails on it. */
function strayNull() {
  return refusal(
    "A NULL inside the total of aggregate(), where its start has no room for one,",
    "Cast the start to a type such as array<int>, or use coalesce in the lambda.",
  );
}

function holdsStrayNull(whole: Typed): Sql {
  const { type } = whole;
  const inPart = (part: Typed, mayBeNull: boolean) =>
    sql`CASE WHEN ${part} IS NULL THEN ${literal(!mayBeNull, T.BOOLEAN)} ELSE ${holdsStrayNull(part)} END`;
  switch (type.kind) {
    case "map":
      return holdsStrayNull(valuesOf({ ...whole, type }));
    case "array":
      return sql`list_contains(${eachElement({ ...whole, type }, (item) => ({ sql: inPart(item, type.containsNull) }))}, true)`;
    case "struct": {
      const tests = type.fields.map((field, at) => inPart(fieldOf({ ...whole, type }, at), field.nullable));
      return sql`(${whole} IS NOT NULL AND true IN (${[...tests, sql`false`]}))`;
    }
    default:
      return sql`false`;
  }
}

/** SQL works out how each pair of elements compares, and the host sorts by that. */
function sortedBy(array: List, { apply }: Lambda): Typed {
  const table = mapped(array, (a) => mapped(array, (b) => apply(a, b)));
  if (T.printType(table.type) !== "array<array<int>>")
    throw mismatch("The lambda of array_sort must give an int. Give -1, 0 or 1.");
  return onHost("array_sort", [array, table], array.type, (items: Value[], orders: (number | null)[][]) => {
    const compare = (a: number, b: number) => {
      const order = orders[a]?.[b];
      if (typeof order !== "number")
        throw badValue("The lambda of array_sort gave NULL. Make it give -1, 0 or 1 for every pair.");
      return order;
    };
    return [...items.keys()].sort(compare).map((index) => items[index] ?? null);
  });
}

/** How Spark prints the lambdas that it supplies itself. */
const spelled = (body: string) => `lambdafunction(${body})`.replaceAll("x", "namedlambdavariable()");
const DEFAULT_FINISH = spelled("x, x");
const DEFAULT_ORDER = spelled(
  "(IF(((x IS NULL) AND (x IS NULL)), 0, (IF((x IS NULL), 1, (IF((x IS NULL), -1, (IF((x < x), -1, (IF((x > x), 1, 0)))))))))), x, x",
);

const ofEntry =
  ({ apply }: Lambda) =>
  (entry: Typed) =>
    apply(...fieldsOf(entry as Typed<T.StructType>));

const reducing = printed(
  ([array, start, merge, finish = DEFAULT_FINISH], name) => `${name}(${array}, ${start}, ${merge}, ${finish})`,
  reduce,
);

export const LAMBDAS: Functions = {
  transform: define([ARRAY, lambdaOf(1, 2)], (array, { apply }) => mapped(array, apply)),
  filter: define([ARRAY, lambdaOf(1, 2)], (array, { apply }) =>
    filtered(array, (item, place) => test(apply(...variablesOf(array, item, place))).sql),
  ),
  exists: quantifier(true),
  forall: quantifier(false),
  aggregate: reducing,
  reduce: reducing,
  zip_with: define([ARRAY, ARRAY, lambdaOf(2)], (a, b, { apply }) =>
    arrayBy((body) => zipped([a, b], (items) => body(apply(...items))), a.nullable || b.nullable),
  ),
  array_sort: define([ARRAY, maybe(lambdaOf(2))], (array, comparator) => {
    if (comparator) return sortedBy(array, comparator);
    const name = `array_sort(${array.name}, ${DEFAULT_ORDER})`;
    if (T.isOrderable(array.type)) return { ...sorted(array, sql`'ASC', 'NULLS LAST'`), name };
    throw mismatch(`${T.printType(array.type.element)} has no order. Give array_sort a lambda.`);
  }),
  map_filter: define([MAP, lambdaOf(2)], (map, keeps) => {
    const kept = filtered(
      entriesOf(map),
      (entry) => test(ofEntry(keeps)(typed(T.entryOf(map.type), entry, false))).sql,
    );
    return { type: map.type, sql: sql`map_from_entries(${kept})` };
  }),
  transform_keys: define([MAP, lambdaOf(2)], (map, change) =>
    mapFromArrays(mapped(entriesOf(map), ofEntry(change)), valuesOf(map)),
  ),
  transform_values: define([MAP, lambdaOf(2)], (map, change) =>
    mapFromArrays(keysOf(map), mapped(entriesOf(map), ofEntry(change))),
  ),
  map_zip_with: define([MAP, MAP, lambdaOf(3)], (first, second, { apply }) => {
    const key = widerWithoutText(first.type.key, second.type.key);
    if (!key) throw mismatch("The two maps have keys of different types. Cast one of them.");
    const maps = [first, second].map((map) => cast(map, { ...map.type, key }));
    const [a, b] = maps.map(keysOf) as [List, List];
    const keys = withoutRepeats(typed(T.arrayOf(key, false), sql`(${a} || ${b})`, a.nullable || b.nullable));
    return mapFromArrays(
      keys,
      mapped(keys, (one) =>
        apply(one, ...maps.map((map) => typed(map.type.value, sql`map_extract_value(${map}, ${one})`))),
      ),
    );
  }),
};
