import type { Value } from "@/lib/table/table";
import { cast } from "../casts/cast";
import { toText } from "../casts/to-text";
import { literal, type Named, type Typed } from "../typed";
import { asDecimal, castsImplicitly } from "../types/coercion";
import * as T from "../types/type";

// What a function takes. A plain type is a parameter too: it takes whatever Spark casts to it unasked.

export interface Lambda {
  arity: number;
  /** Spark's spelling of it, once it has been applied. */
  name: string;
  apply(...variables: Typed[]): Typed;
}

export type Argument = Named | Lambda;

/** The value of an expression that reads no column. */
export type Evaluate = (operand: Typed) => Value | undefined;

/** `Given` is what the function's definition receives, and `Held` what a host function does for each row. */
export interface Rule<Given = Named, Held = Value> {
  expects: string;
  accept(argument: Argument, evaluate: Evaluate): Argument | undefined;
  /** What stands in for an argument that is left out. */
  fallback?: Named | "nothing";
  /** It takes all the remaining arguments, and at least this many. */
  atLeast?: number;
  readonly given?: [Given];
  readonly held?: [Held];
}

export type Parameter = T.Type | Rule<unknown, unknown>;
export type Given<P> = P extends Rule<infer Given, unknown> ? Given : Named;
export type Held<P> = P extends { held?: [infer Held] } ? Held : Value;

export function ruleOf(parameter: Parameter): Rule<unknown, unknown> {
  if ("accept" in parameter) return parameter;
  return oneOf(T.printType(parameter), (type) => castsImplicitly(type, parameter) && parameter);
}

/** `choose` gives the type to cast an argument to, or true to take it as it is. */
export function oneOf<Type extends T.Type = T.Type, Held = Value>(
  expects: string,
  choose: (type: T.Type) => T.Type | boolean,
): Rule<Named<Type>, Held> {
  const accept = (argument: Argument) => {
    if ("apply" in argument) return undefined;
    const type = choose(argument.type);
    if (typeof type === "boolean") return type ? argument : undefined;
    return { ...cast(argument, type), name: argument.name, label: argument.label };
  };
  return { expects, accept };
}

/** For the few functions that Spark casts no argument for. */
export function exactly<P extends T.Type>(wanted: P): Rule<Named, Held<P>> {
  return uncast(oneOf(T.printType(wanted), (type) => (type.kind === "void" || T.sameType(type, wanted)) && wanted));
}

/** Where Spark casts nothing, it puts a plain NULL in place of an argument of no type, and so in the column's name. */
export function uncast<Given, Held>(rule: Rule<Given, Held>): Rule<Given, Held> {
  const accept = (argument: Argument, evaluate: Evaluate) =>
    rule.accept(
      "type" in argument && argument.type.kind === "void" ? { ...argument, name: "NULL" } : argument,
      evaluate,
    );
  return { ...rule, accept };
}

const isTextOrNull = ({ kind }: T.Type) => kind === "string" || kind === "void";

export const ANY = oneOf("a value", () => true);
export const TYPED = oneOf("a value with a type", ({ kind }) => kind !== "void");
export const ORDERABLE = oneOf("a value that can be ordered", T.isOrderable);
export const NUMBER = oneOf<T.IntegerType | T.FloatType | T.DecimalType, number | bigint>("a number", (type) =>
  isTextOrNull(type) ? T.DOUBLE : T.isNumeric(type),
);
export const NUMBER_NOT_TEXT = oneOf<T.IntegerType | T.FloatType | T.DecimalType, number | bigint>(
  "a number",
  (type) => (type.kind === "void" ? T.DOUBLE : T.isNumeric(type)),
);
export const DECIMAL = oneOf<T.DecimalType, bigint>("a number", (type) =>
  isTextOrNull(type) ? T.decimal(38, 18) : T.isNumeric(type) && asDecimal(type),
);
export const INTEGER = oneOf<T.IntegerType, number | bigint>("a whole number", (type) =>
  type.kind === "void" ? T.INT : T.isInteger(type),
);
export const TEXT_OR_BYTES = oneOf<T.Type, string | Uint8Array>(
  "a string or binary",
  (type) => type.kind === "binary" || (castsImplicitly(type, T.STRING) && T.STRING),
);
/** A timestamp stays of its own kind. */
export const TIME = oneOf<T.Type, bigint>(
  "a timestamp",
  (type) => type.kind === "timestamp" || (castsImplicitly(type, T.TIMESTAMP) && T.TIMESTAMP),
);
export const ARRAY = oneOf<T.ArrayType, Value[]>("an array", ({ kind }) => kind === "array");
export const ORDERABLE_ARRAY = oneOf<T.ArrayType, Value[]>(
  "an array of values that can be ordered",
  (type) => type.kind === "array" && T.isOrderable(type),
);
export const MAP = oneOf<T.MapType, [Value, Value][]>("a map", ({ kind }) => kind === "map");
export const STRUCT = oneOf<T.StructType, Value[]>("a struct", ({ kind }) => kind === "struct");

export function lambdaOf(...arities: number[]): Rule<Lambda, never> {
  return {
    expects: `a lambda of ${arities.join(" or ")} variables`,
    accept: (argument) => ("apply" in argument && arities.includes(argument.arity) ? argument : undefined),
  };
}

/** An argument that must be the same for every row. */
export function constant<P extends Parameter>(parameter: P): Rule<Named & { value: Held<P> | null }, Held<P>> {
  const rule = ruleOf(parameter);
  const accept = (argument: Argument, evaluate: Evaluate) => {
    const accepted = rule.accept(argument, evaluate) as Named | undefined;
    const value = accepted && evaluate(accepted);
    return accepted && value !== undefined ? { ...accepted, ...literal(value, accepted.type) } : undefined;
  };
  return { expects: `a constant ${rule.expects.replace(/^an? /, "")}`, accept };
}

/** An argument with a default, which Spark shows in the column's name. */
export function optional<P extends Parameter>(parameter: P, value: Value, type?: T.Type): Rule<Given<P>, Held<P>> {
  const valueType = type ?? { string: T.STRING, boolean: T.BOOLEAN }[typeof value as string] ?? T.INT;
  const fallback = { ...literal(value, valueType), name: value === null ? "NULL" : toText(value, valueType) };
  const { expects, accept } = ruleOf(parameter);
  return { expects, accept, fallback };
}

export function maybe<P extends Parameter>(parameter: P): Rule<Given<P> | undefined, Held<P> | undefined> {
  const { expects, accept } = ruleOf(parameter);
  return { expects, accept, fallback: "nothing" };
}

export function many<P extends Parameter>(parameter: P, atLeast = 1): Rule<Given<P>[], never> {
  const { expects, accept } = ruleOf(parameter);
  return { expects, accept, atLeast };
}
