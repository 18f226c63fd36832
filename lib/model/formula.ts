import { z } from "zod";
import { UserError } from "@/lib/problem/user-error";
import {
  BOOL,
  type DataType,
  FLOAT64,
  INT64,
  isFloat,
  isNumeric,
  printType,
  STRING,
  sameType,
  TIMESTAMP,
} from "@/lib/table/data-type";

const TIME_UNITS = [
  ...["microsecond", "millisecond", "second", "minute", "hour", "day", "week"],
  ...["month", "quarter", "year", "decade", "century", "millennium"],
] as const;
export type TimeUnit = (typeof TIME_UNITS)[number];

const OPERATORS = ["+", "-", "*", "/", "=", "<>", "<", "<=", ">", ">=", "AND", "OR"] as const;

/** A feature computed from one request's values, with no code of the user's. */
export type Formula =
  | { kind: "field"; input: string; name: string }
  | { kind: "requestTime" }
  /** As written, so that an integer keeps every digit. */
  | { kind: "literal"; type: "int64" | "float64" | "string" | "bool"; text: string }
  | { kind: "negate" | "not"; operand: Formula }
  | { kind: "operator"; operator: (typeof OPERATORS)[number]; left: Formula; right: Formula }
  | { kind: "case"; branches: { when: Formula; value: Formula }[]; otherwise: Formula | null }
  | { kind: "coalesce"; operands: Formula[] }
  | { kind: "elapsed"; unit: TimeUnit; from: Formula; to: Formula };

export const formulaSchema: z.ZodType<Formula> = z.lazy(() =>
  z.discriminatedUnion("kind", [
    z.object({ kind: z.literal("field"), input: z.string(), name: z.string() }),
    z.object({ kind: z.literal("requestTime") }),
    z.object({ kind: z.literal("literal"), type: z.enum(["int64", "float64", "string", "bool"]), text: z.string() }),
    z.object({ kind: z.enum(["negate", "not"]), operand: formulaSchema }),
    z.object({ kind: z.literal("operator"), operator: z.enum(OPERATORS), left: formulaSchema, right: formulaSchema }),
    z.object({
      kind: z.literal("case"),
      branches: z.array(z.object({ when: formulaSchema, value: formulaSchema })),
      otherwise: formulaSchema.nullable(),
    }),
    z.object({ kind: z.literal("coalesce"), operands: z.array(formulaSchema) }),
    z.object({ kind: z.literal("elapsed"), unit: z.enum(TIME_UNITS), from: formulaSchema, to: formulaSchema }),
  ]),
);

export type FieldTypes = (input: string, name: string) => DataType;

/** Throws a `UserError` if the formula's parts do not fit together. */
export function formulaType(formula: Formula, fieldType: FieldTypes): DataType {
  const typeOf = (part: Formula): DataType => formulaType(part, fieldType);
  const expect = (part: Formula, wanted: DataType, role: string): DataType => {
    if (!sameType(typeOf(part), wanted)) throw misfit(`${role} takes a ${printType(wanted)}`, [typeOf(part)]);
    return wanted;
  };
  switch (formula.kind) {
    case "field":
      return fieldType(formula.input, formula.name);
    case "requestTime":
      return TIMESTAMP;
    case "literal":
      return { int64: INT64, float64: FLOAT64, string: STRING, bool: BOOL }[formula.type];
    case "negate":
      return numberType([typeOf(formula.operand)], "-");
    case "not":
      return expect(formula.operand, BOOL, "NOT");
    case "operator":
      return operatorType(formula.operator, [typeOf(formula.left), typeOf(formula.right)]);
    case "case": {
      for (const { when } of formula.branches) expect(when, BOOL, "WHEN");
      const results = [
        ...formula.branches.map(({ value }) => value),
        ...(formula.otherwise ? [formula.otherwise] : []),
      ];
      return commonType(results.map(typeOf), "CASE");
    }
    case "coalesce": {
      const types = formula.operands.map(typeOf);
      if (new Set(types.map(isFloat)).size > 1) throw misfit("COALESCE takes values of one type", types);
      return commonType(types, "COALESCE");
    }
    case "elapsed":
      expect(formula.from, TIMESTAMP, "DATEDIFF");
      expect(formula.to, TIMESTAMP, "DATEDIFF");
      return INT64;
  }
}

function operatorType(operator: (typeof OPERATORS)[number], types: DataType[]): DataType {
  switch (operator) {
    case "+":
    case "-":
    case "*":
      return numberType(types, operator);
    case "/":
      numberType(types, operator);
      return FLOAT64;
    case "AND":
    case "OR":
      if (!types.every((type) => sameType(type, BOOL))) throw misfit(`${operator} takes Bools`, types);
      return BOOL;
    default:
      commonType(types, operator);
      return BOOL;
  }
}

function numberType(types: DataType[], role: string): DataType {
  if (!types.every(isNumeric)) throw misfit(`${role} takes numbers`, types);
  return commonType(types, role);
}

/** The type in which values of these types are compared, combined or chosen between. */
export function commonType(types: DataType[], role: string): DataType {
  const [first] = types;
  if (first && types.every((type) => sameType(type, first))) return first;
  if (!types.every(isNumeric)) throw misfit(`${role} takes values of one type`, types);
  return types.some(isFloat) ? FLOAT64 : INT64;
}

function misfit(rule: string, found: DataType[]): UserError {
  return new UserError(`${rule}, not ${found.map(printType).join(" and ")}. Change an operand.`);
}
