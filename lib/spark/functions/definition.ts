import type { Value } from "@/lib/table/table";
import { invalid, mismatch } from "../errors";
import { onHost } from "../host/door";
import { type Sql, sql, typeSql } from "../sql";
import type { Named, Typed } from "../typed";
import { type ArrayType, isInteger, printType, type Type } from "../types/type";
import { type Argument, type Evaluate, type Given, type Held, type Parameter, ruleOf } from "./parameters";

// How an entry of the function table is written.

/** Unless it says otherwise, a result may be NULL when an argument may. */
export interface Result<T extends Type = Type> {
  type: T;
  sql: Sql;
  nullable?: boolean;
  value?: Value;
  isRounded?: boolean;
  nullableAt?: boolean[];
  /** How Spark prints the call, where that depends on more than the arguments' names. */
  name?: string;
  label?: string;
  field?: string;
}

/** The rows that an aggregate or a window function works on. */
export interface Rows {
  /** Applies one of DuckDB's aggregates, with the call's DISTINCT, FILTER and OVER. */
  fold(name: Sql, args: readonly (Sql | Typed)[], options?: { where?: Sql; inOrder?: boolean }): Sql;
  ignoreNulls: boolean;
  isWindow: boolean;
}

export interface Partition {
  /** Applies one of DuckDB's window functions. Under `byPosition`, input order breaks ties. */
  over(call: Sql, order: "byPosition" | "byValue"): Sql;
  ignoreNulls: boolean;
}

/** Where a scalar function is called. */
export interface Site {
  name: string;
  /** The row's place in the input, from 1. */
  position(): Sql;
  /** A new random number, from 0 up to 1. */
  draw(): Sql;
}

/** `frame` is how Spark prints the frame of a function that takes none. */
type WindowResult = Result & { frame?: string };

type Bound = Argument | Argument[] | undefined;

interface Signature {
  parameters: readonly Parameter[];
  /** How Spark prints a call, if not as `name(a, b)`. */
  print?: (args: string[], name: string) => string;
  /** It is reached by an operator or a method, and has no name in SQL. */
  internal?: boolean;
}

export type Definition = Signature &
  (
    | { kind: "scalar"; build(args: Bound[], site: Site): Result }
    | { kind: "aggregate"; build(args: Bound[], rows: Rows): Result }
    | { kind: "window"; build(args: Bound[], partition: Partition): WindowResult }
    /** It gives an array of structs, each of which becomes a row. */
    | { kind: "generator"; outer?: boolean; build(args: Bound[]): Result<ArrayType> }
  );

export type Functions = Record<string, Definition>;

type Givens<P extends readonly Parameter[]> = { -readonly [Index in keyof P]: Given<P[Index]> };
type Helds<P extends readonly Parameter[]> = { -readonly [Index in keyof P]: Held<P[Index]> };

/** A function that works out its own type. */
export function define<const P extends readonly Parameter[]>(
  parameters: P,
  build: (...args: Givens<P>) => Result,
): Definition {
  return { kind: "scalar", parameters, build: (args) => build(...(args as Givens<P>)) };
}

/** A function whose value is drawn at random. */
export function drawing<const P extends readonly Parameter[]>(
  parameters: P,
  build: (draw: Site["draw"], ...args: Givens<P>) => Result,
): Definition {
  return { kind: "scalar", parameters, build: (args, { draw }) => build(draw, ...(args as Givens<P>)) };
}

/** A function of one type, for which plain SQL gives Spark's answer. */
export function inSql<const P extends readonly Parameter[]>(
  parameters: P,
  type: Type,
  build: (...args: Givens<P>) => Sql,
): Definition {
  // DuckDB gives most counts as BIGINT.
  return define(parameters, (...args) => ({
    type,
    sql: isInteger(type) ? sql`${build(...args)}::${typeSql(type)}` : build(...args),
  }));
}

/** A function computed by the host, row by row. A NULL argument gives NULL, and so does `undefined`. */
export function hosted<const P extends readonly Parameter[]>(
  parameters: P,
  type: Type | ((...args: Givens<P>) => Type),
  run: (...values: Helds<P>) => Value | undefined,
): Definition {
  const build = (args: Bound[], { name }: Site) => {
    const given = args.filter((arg) => arg !== undefined) as Named[];
    return onHost(name, given, typeof type === "function" ? type(...(args as Givens<P>)) : type, run);
  };
  return { kind: "scalar", parameters, build };
}

export function aggregate<const P extends readonly Parameter[]>(
  parameters: P,
  build: (rows: Rows, ...args: Givens<P>) => Result,
): Definition {
  return { kind: "aggregate", parameters, build: (args, rows) => build(rows, ...(args as Givens<P>)) };
}

export function windowed<const P extends readonly Parameter[]>(
  parameters: P,
  build: (partition: Partition, ...args: Givens<P>) => WindowResult,
): Definition {
  return { kind: "window", parameters, build: (args, partition) => build(partition, ...(args as Givens<P>)) };
}

export function generator<const P extends readonly Parameter[]>(
  parameters: P,
  build: (...args: Givens<P>) => Result<ArrayType>,
): Definition {
  return { kind: "generator", parameters, build: (args) => build(...(args as Givens<P>)) };
}

/** Spark marks the function's result as nullable, or not, whatever its arguments are. */
export function nullable(definition: Definition, isNullable = true): Definition {
  if (definition.kind !== "scalar") throw new Error("Only a scalar function takes its nullability from its arguments.");
  return {
    ...definition,
    build: (args: Bound[], site: Site) => ({ ...definition.build(args, site), nullable: isNullable }),
  };
}

/** Spark prints the call under another name, or in another form. */
export function printed(print: string | NonNullable<Signature["print"]>, definition: Definition): Definition {
  return { ...definition, print: typeof print === "string" ? (args) => `${print}(${args.join(", ")})` : print };
}

export function internal(definition: Definition): Definition {
  return { ...definition, internal: true };
}

/** Checks the arguments, casts them as Spark does, and fills in defaults. */
export function bind(
  name: string,
  { parameters }: Definition,
  args: readonly (Argument | undefined)[],
  evaluate: Evaluate,
): Bound[] {
  const rules = parameters.map(ruleOf);
  const least = rules.reduce((count, rule) => count + (rule.atLeast ?? (rule.fallback ? 0 : 1)), 0);
  const most = rules.at(-1)?.atLeast === undefined ? rules.length : Infinity;
  if (args.length < least || args.length > most) {
    const wanted = most === least ? least : most === Infinity ? `${least} or more` : `${least} to ${most}`;
    const list = rules.map((rule) => rule.expects).join(", ") || "nothing";
    throw invalid("WRONG_NUM_ARGS", `${name} takes ${wanted} arguments, not ${args.length}. Give it: ${list}.`);
  }
  return rules.map((rule, index) => {
    const accept = (argument: Argument, place: number) => {
      const accepted = rule.accept(argument, evaluate);
      if (accepted) return accepted;
      const found = "apply" in argument ? "a lambda" : `${argument.name}, which is ${printType(argument.type)}`;
      throw mismatch(`Argument ${place + 1} of ${name} cannot be ${found}. Give it ${rule.expects}.`);
    };
    if (rule.atLeast !== undefined)
      return args.slice(index).flatMap((argument, at) => (argument ? accept(argument, index + at) : []));
    const argument = args[index] ?? rule.fallback;
    return argument === undefined || argument === "nothing" ? undefined : accept(argument, index);
  });
}
