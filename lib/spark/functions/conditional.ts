import { cast, unify } from "../casts/cast";
import { badValue, mismatch } from "../errors";
import { onHostByBatch } from "../host/door";
import { joined, sql, word } from "../sql";
import { literal, orderKey, type Typed, typed } from "../typed";
import { widerWithoutText } from "../types/coercion";
import * as T from "../types/type";
import { type Definition, define, type Functions, internal, printed } from "./definition";
import { ANY, many, maybe, ORDERABLE, oneOf } from "./parameters";
import { equal } from "./predicates";

/** Conditions and results in turn, and then perhaps the result for when none holds. */
export function choose(args: readonly Typed[]): Typed {
  const isCondition = (index: number) => index % 2 === 0 && index < args.length - 1;
  const { type, operands: results } = unify(
    args.filter((_, index) => !isCondition(index)),
    "The results of the condition",
  );
  const branches = args
    .filter((_, index) => isCondition(index))
    .map((condition, index) => {
      if (condition.type.kind === "bool") return sql`WHEN ${condition} THEN ${results[index] as Typed}`;
      throw mismatch(`A condition cannot be ${T.printType(condition.type)}. Compare it with something.`);
    });
  const otherwise = results[branches.length];
  const text = sql`CASE ${joined(branches, sql` `)}${otherwise ? sql` ELSE ${otherwise}` : sql``} END`;
  return typed(type, text, !otherwise || results.some(({ nullable }) => nullable));
}

function coalesce(...args: Typed[]): Typed {
  const { type, operands } = unify(args, "The arguments of coalesce");
  return typed(
    type,
    sql`coalesce(${operands})`,
    operands.every(({ nullable }) => nullable),
  );
}

function extreme(name: "greatest" | "least"): Definition {
  return define([many(ORDERABLE, 2)], (args) => {
    const { type, operands } = unify(args, `The arguments of ${name}`, widerWithoutText);
    const nullable = operands.every((operand) => operand.nullable);
    if (!T.isNested(type) && !T.isFloat(type)) return typed(type, sql`${word(name)}(${operands})`, nullable);
    // DuckDB would give 0.0 for -0.0, so it only chooses the place. The first wins a tie.
    const sign = name === "least" ? 1 : -1;
    const ranked = operands.map(
      (operand, at) =>
        sql`CASE WHEN ${operand} IS NOT NULL THEN {key: ${orderKey(operand)}, place: ${sign * (at + 1)}} END`,
    );
    return typed(type, sql`list_extract([${operands}], abs((${word(name)}(${ranked})).place))`, nullable);
  });
}

function raise(message: Typed): Typed {
  const text = onHostByBatch("raise_error", [message], T.VOID, ([row]) => {
    throw badValue(String(row?.[0]));
  });
  return typed(T.VOID, text);
}

const FLOATING = oneOf(
  "a number",
  (type) =>
    type.kind === "float32" || ((T.isNumeric(type) || type.kind === "string" || type.kind === "void") && T.DOUBLE),
);

function caseName(args: string[]): string {
  const words = args.map((arg, index) => `${index % 2 ? "THEN" : index === args.length - 1 ? "ELSE" : "WHEN"} ${arg}`);
  return `CASE ${words.join(" ")} END`;
}

export const CONDITIONAL: Functions = {
  when: internal(printed(caseName, define([many(ANY, 2)], choose))),
  if: printed(
    (args) => `(IF(${args.join(", ")}))`,
    define([T.BOOLEAN, ANY, ANY], (...args) => choose(args)),
  ),
  coalesce: define([many(ANY)], (args) => coalesce(...args)),
  nvl: define([ANY, ANY], coalesce),
  ifnull: define([ANY, ANY], coalesce),
  nvl2: define([ANY, ANY, ANY], (tested, present, absent) =>
    choose([typed(T.BOOLEAN, sql`${tested} IS NOT NULL`), present, absent]),
  ),
  nullif: define([ANY, ANY], (value, other) => choose([equal(value, other), literal(null, value.type), value])),
  nanvl: define([FLOATING, FLOATING], (value, instead) => {
    const { operands } = unify(
      [value, instead.value === null ? cast(instead, value.type) : instead],
      "The arguments of nanvl",
    );
    return choose([typed(T.BOOLEAN, sql`isnan(${value})`), ...operands.toReversed()]);
  }),
  greatest: extreme("greatest"),
  least: extreme("least"),
  raise_error: define([T.STRING], raise),
  assert_true: define([T.BOOLEAN, maybe(T.STRING)], (condition, given) => {
    const text = `'${condition.name}' is not true!`;
    const name = `assert_true(${condition.name}, ${given?.name ?? text})`;
    return { ...choose([condition, literal(null, T.VOID), raise(given ?? literal(text, T.STRING))]), name };
  }),
};
