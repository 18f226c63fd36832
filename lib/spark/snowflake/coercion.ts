import { mismatch } from "../errors";
import { oneOf, type Rule } from "../functions/parameters";
import * as N from "../numbers/exact";
import type { Named, Typed } from "../typed";
import * as T from "../types/type";
import { convert } from "./convert";
import { isExact, nameOf, numberOf, scaleOf } from "./types";

// The casts that Snowflake makes unasked. Where its documentation leaves the type open, a cast must be written.

/** Brings operands to their common type. `what` names them for the error. */
export function unify(operands: readonly Typed[], what: string): { type: T.Type; operands: Typed[] } {
  const type = commonType(operands);
  if (type) return { type, operands: operands.map((operand) => convert(operand, type)) };
  const names = new Set(operands.map((operand) => nameOf(operand.type)));
  throw mismatch(`${what} mix ${[...names].join(" and ")}. Cast them to one type.`);
}

function commonType(operands: readonly Typed[]): T.Type | undefined {
  const known = operands.filter(({ type }) => type.kind !== "void");
  const [first = T.VOID] = known.map(({ type }) => type);
  if (known.every(({ type }) => T.sameType(type, first))) return first;
  const texts = known.filter(({ type }) => type.kind === "string");
  const types = known.filter((operand) => !texts.includes(operand)).map(({ type }) => type);
  if (types.every(T.isTime)) return types.every(({ kind }) => kind === "date") ? T.DATE : T.TIMESTAMP;
  if (types.every(({ kind }) => kind === "bool")) return T.BOOLEAN;
  if (!types.every(T.isNumeric)) return undefined;
  if (types.some(T.isFloat)) return T.DOUBLE;
  // Snowflake does not say to how many places it reads text beside a NUMBER, so only a whole number is sure.
  const isWhole = ({ value }: Typed) => typeof value === "string" && N.exactFromText(value)?.scale === 0;
  return texts.every(isWhole) ? numberOf(Math.max(...types.map(scaleOf))) : undefined;
}

/** A parameter. `choose` gives the type that an argument is cast to, or true to take it as it is. */
function taking<Held>(expects: string, choose: (type: T.Type) => T.Type | boolean): Rule<Named, Held> {
  return {
    expects,
    accept(argument) {
      if ("apply" in argument) return undefined;
      const type = choose(argument.type);
      if (typeof type === "boolean") return type ? argument : undefined;
      return { ...convert(argument, type), name: argument.name, label: argument.label };
    },
  };
}

const isTextOrNull = ({ kind }: T.Type) => kind === "string" || kind === "void";

export const TEXT = taking<string>("text", (type) => !T.isNested(type) && T.STRING);
export const FLOAT = taking<number>("a number", (type) => (T.isNumeric(type) || isTextOrNull(type)) && T.DOUBLE);
export const CONDITION = taking<boolean>(
  "a condition",
  (type) => (type.kind === "bool" || type.kind === "void") && T.BOOLEAN,
);

/** A FLOAT, or a NUMBER of its own scale. */
export const NUMBER = taking<number | bigint>("a number, with a cast if it is text", (type) =>
  T.isFloat(type) ? T.DOUBLE : (isExact(type) || type.kind === "void") && numberOf(scaleOf(type)),
);

export const INTEGER = taking<bigint>(
  "a whole number",
  (type) => (isExact(type) || type.kind === "void") && scaleOf(type) === 0 && T.BIGINT,
);

/** A date stays a date. */
export const TIME = taking<number | bigint>(
  "a date or a timestamp",
  (type) => T.isTime(type) || (type.kind === "void" && T.TIMESTAMP),
);
export const TIME_OR_TEXT = taking<number | bigint>(
  TIME.expects,
  (type) => T.isTime(type) || (isTextOrNull(type) && T.TIMESTAMP),
);

export const SCALAR = oneOf("a value that is no array or object", (type) => !T.isNested(type));

/** For an operator, whose parameters depend on what it is given. */
export function accepted<Held>(rule: Rule<Named, Held>, operand: Named, operator: string): Named {
  const found = rule.accept(operand, ({ value }) => value);
  if (found) return found as Named;
  throw mismatch(`${operator} cannot take ${operand.name}, which is ${nameOf(operand.type)}. Give it ${rule.expects}.`);
}
