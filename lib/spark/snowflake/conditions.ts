import { type Definition, define, type Functions, internal } from "../functions/definition";
import { ANY, many } from "../functions/parameters";
import { joined, NOTHING, type Sql, sql, word } from "../sql";
import { type Named, type Typed, typed } from "../typed";
import { BOOLEAN } from "../types/type";
import { accepted, CONDITION, SCALAR, unify } from "./coercion";

const flag = (text: Sql) => typed(BOOLEAN, sql`(${text})`);

function compare(operator: Sql, a: Typed, b: Typed): Typed {
  return flag(joined(unify([a, b], "The sides of the comparison").operands, sql` ${operator} `));
}

const comparison = (operator: Sql) => define([SCALAR, SCALAR], (a, b) => compare(operator, a, b));
const SAME = sql`IS NOT DISTINCT FROM`;

/** `args` are tests and results in turn, and then perhaps the result for when none holds. */
function choose(args: readonly Named[], conditionOf: (test: Named) => Typed): Typed {
  const isTest = (index: number) => index % 2 === 0 && index < args.length - 1;
  const { type, operands } = unify(
    args.filter((_, index) => !isTest(index)),
    "The results of the condition",
  );
  const branches = args
    .filter((_, index) => isTest(index))
    .map((test, index) => sql`WHEN ${conditionOf(test)} THEN ${operands[index] as Typed}`);
  const otherwise = operands[branches.length];
  return typed(type, sql`CASE ${joined(branches, sql` `)}${otherwise ? sql` ELSE ${otherwise}` : NOTHING} END`);
}

const isPresent = (value: Typed) => flag(sql`${value} IS NOT NULL`);

function coalesce(...args: Typed[]): Typed {
  const { type, operands } = unify(args, "The arguments of COALESCE");
  return typed(type, sql`coalesce(${operands})`);
}

function extreme(name: "greatest" | "least", ignoresNulls: boolean): Definition {
  return define([many(SCALAR)], (args) => {
    const { type, operands } = unify(args, `The arguments of ${name.toUpperCase()}`);
    const found = sql`${word(name)}(${operands})`;
    return typed(
      type,
      ignoresNulls ? found : sql`CASE WHEN ${joined(operands.map(isPresent), sql` AND `)} THEN ${found} END`,
    );
  });
}

export const CONDITIONS: Functions = {
  "=": comparison(sql`=`),
  "<": comparison(sql`<`),
  "<=": comparison(sql`<=`),
  ">": comparison(sql`>`),
  ">=": comparison(sql`>=`),
  "<=>": internal(comparison(SAME)),
  equal_null: comparison(SAME),
  and: internal(define([CONDITION, CONDITION], (a, b) => flag(sql`${a} AND ${b}`))),
  or: internal(define([CONDITION, CONDITION], (a, b) => flag(sql`${a} OR ${b}`))),
  not: internal(define([CONDITION], (value) => flag(sql`NOT ${value}`))),
  isnull: internal(define([ANY], (value) => flag(sql`${value} IS NULL`))),
  isnotnull: internal(define([ANY], isPresent)),
  in: internal(
    define([many(SCALAR, 2)], (args) => {
      const { operands } = unify(args, "The values of IN");
      return flag(sql`${operands.slice(0, 1)} IN (${operands.slice(1)})`);
    }),
  ),
  when: internal(define([many(ANY, 2)], (args) => choose(args, (test) => accepted(CONDITION, test, "WHEN")))),
  iff: define([CONDITION, ANY, ANY], (...args) => choose(args, (test) => test)),
  decode: define([SCALAR, many(ANY, 2)], (value, args) => choose(args, (test) => compare(SAME, value, test))),
  nvl2: define([ANY, ANY, ANY], (...args) => choose(args, isPresent)),
  coalesce: define([many(ANY, 2)], (args) => coalesce(...args)),
  nvl: define([ANY, ANY], coalesce),
  ifnull: define([ANY, ANY], coalesce),
  nullif: define([SCALAR, SCALAR], (value, other) =>
    typed(value.type, sql`CASE WHEN ${compare(sql`=`, value, other)} THEN NULL ELSE ${value} END`),
  ),
  greatest: extreme("greatest", false),
  least: extreme("least", false),
  greatest_ignore_nulls: extreme("greatest", true),
  least_ignore_nulls: extreme("least", true),
};
