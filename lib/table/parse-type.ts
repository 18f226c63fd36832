import { offer } from "@/lib/problem/suggest";
import { UserError } from "@/lib/problem/user-error";
import { type DataType, type Field, printType, SCALAR_KINDS } from "./data-type";
import { MAX_DEPTH, Scanner } from "./scanner";
import { mention } from "./text";

const SCALARS = new Map(SCALAR_KINDS.map((kind) => [printType({ kind }), kind]));
const MAX_PRECISION = 38;

/** The types that are offered to the user. The others that `parseType` reads come only out of Spark queries. */
export const FEATURE_TYPE_NAMES = ["String", "Int32", "Int64", "Float32", "Float64", "Bool", "Timestamp", "Date"];

const EXAMPLES = new Map([
  ["Decimal", "Decimal(10, 2)"],
  ["Array", "Array(Int64)"],
  ["Map", "Map(String, Float64)"],
  ["Struct", "Struct(name: String, age: Int64)"],
]);

/** The inverse of `printType`. Throws a `UserError`. */
export function parseType(text: string): DataType {
  const scanner = new Scanner(text);
  const name = /^\s*(\w*)/.exec(text)?.[1] ?? "";
  try {
    const type = readType(scanner, 0);
    scanner.expectEnd();
    return type;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    const remedy = error instanceof RuleError ? "" : ` Write it like ${EXAMPLES.get(name) ?? "Int64"}.`;
    throw new UserError(`${mention(text)} is not a type. ${error.message}${remedy}`);
  }
}

/** A fault other than one of syntax. It brings its own remedy. */
class RuleError extends UserError {}

function readType(scanner: Scanner, depth: number): DataType {
  if (depth > MAX_DEPTH) throw new RuleError(`Nest types at most ${MAX_DEPTH} deep.`);
  const name = scanner.token(/\w+/y, "a type's name");
  const kind = SCALARS.get(name);
  if (kind) return { kind };
  if (!EXAMPLES.has(name)) throw new RuleError(offer(name, [...FEATURE_TYPE_NAMES, ...EXAMPLES.keys()], "The types"));

  scanner.expect("(");
  if (name === "Struct") return { kind: "struct", fields: readFields(scanner, depth + 1) };
  const type = name === "Decimal" ? readDecimal(scanner) : readCollection(name, scanner, depth + 1);
  scanner.expect(")");
  return type;
}

function readCollection(name: string, scanner: Scanner, depth: number): DataType {
  const first = readType(scanner, depth);
  if (name === "Array") return { kind: "array", element: first };
  scanner.expect(",");
  return { kind: "map", key: first, value: readType(scanner, depth) };
}

function readDecimal(scanner: Scanner): DataType {
  const precision = Number(scanner.token(/\d+/y, "the precision"));
  scanner.expect(",");
  const scale = Number(scanner.token(/\d+/y, "the scale"));
  if (precision < 1 || precision > MAX_PRECISION || scale > precision) {
    throw new RuleError(`Give a precision from 1 to ${MAX_PRECISION}, and a scale no greater than it.`);
  }
  return { kind: "decimal", precision, scale };
}

function readFields(scanner: Scanner, depth: number): Field[] {
  const seen = new Set<string>();
  return scanner.list(")", () => {
    const name = scanner.quoted() ?? scanner.token(/[\p{L}\p{N}_]+/uy, "a field's name");
    if (seen.has(name)) throw new RuleError(`The field ${mention(name)} is there twice. Rename one.`);
    seen.add(name);
    scanner.expect(":");
    return { name, type: readType(scanner, depth) };
  });
}
