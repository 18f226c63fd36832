import fc from "fast-check";
import type { DataType, ScalarKind } from "./data-type";
import { parseType } from "./parse-type";
import { type Table, tableFromRows, type Value } from "./table";
import { parseValue } from "./value-text";

// Generators for property tests.

const YEAR_1 = -62_135_596_800_000_000n;
const YEAR_10000 = 253_402_300_800_000_000n;

const SCALARS: Record<ScalarKind, fc.Arbitrary<Value>> = {
  string: fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("", " ", "null", "no", "007", "\uFEFFa", "a\0b")),
  bool: fc.boolean(),
  int8: fc.integer({ min: -128, max: 127 }),
  int16: fc.integer({ min: -32768, max: 32767 }),
  int32: fc.integer(),
  int64: fc.bigInt({ min: -(2n ** 63n), max: 2n ** 63n - 1n }),
  float32: fc.float(),
  float64: fc.double(),
  timestamp: fc.bigInt({ min: YEAR_1, max: YEAR_10000 - 1n }),
  date: fc.integer({ min: -719_162, max: 2_932_896 }),
  duration: fc.bigInt({ min: -(10n ** 17n), max: 10n ** 17n }),
  binary: fc.uint8Array(),
  void: fc.constant(null),
};

const names = fc.uniqueArray(fc.stringMatching(/^[a-z][a-z_ ]{0,5}$/), { minLength: 1, maxLength: 4 });

export const anyType: fc.Arbitrary<DataType> = fc.letrec<{ type: DataType }>((tie) => ({
  type: fc.oneof(
    { maxDepth: 2 },
    { weight: 8, arbitrary: fc.constantFrom(...(Object.keys(SCALARS) as ScalarKind[])).map((kind) => ({ kind })) },
    fc
      .tuple(fc.integer({ min: 1, max: 38 }), fc.nat(38))
      .map(([precision, scale]): DataType => ({ kind: "decimal", precision, scale: scale % (precision + 1) })),
    tie("type").map((element): DataType => ({ kind: "array", element })),
    fc
      .tuple(fc.constantFrom<ScalarKind>("string", "int64"), tie("type"))
      .map(([kind, value]): DataType => ({ kind: "map", key: { kind }, value })),
    names
      .chain((all) => fc.tuple(...all.map((name) => tie("type").map((type) => ({ name, type })))))
      .map((fields): DataType => ({ kind: "struct", fields })),
  ),
})).type;

export function anyValue(type: DataType): fc.Arbitrary<Value> {
  return fc.option(presentValue(type));
}

function presentValue(type: DataType): fc.Arbitrary<Value> {
  switch (type.kind) {
    case "decimal": {
      const max = 10n ** BigInt(type.precision) - 1n;
      return fc.bigInt({ min: -max, max });
    }
    case "array":
      return fc.array(anyValue(type.element), { maxLength: 3 });
    case "map":
      return fc.uniqueArray(fc.tuple(presentValue(type.key), anyValue(type.value)), {
        maxLength: 3,
        selector: ([key]) => key,
      });
    case "struct":
      return fc.tuple(...type.fields.map((field) => anyValue(field.type)));
    default:
      return SCALARS[type.kind];
  }
}

export const anyTable: fc.Arbitrary<Table> = names
  .chain((all) => fc.tuple(...all.map((name) => anyType.map((type) => ({ name, type })))))
  .chain((fields) =>
    fc.array(fc.tuple(...fields.map(({ type }) => anyValue(type)))).map((rows) => tableFromRows(fields, rows)),
  );

/** A table from type names and cell texts, such as `tableOf({ id: "Int64" }, ["1"], [null])`. */
export function tableOf(columns: Record<string, string>, ...rows: (string | null)[][]): Table {
  const fields = Object.entries(columns).map(([name, type]) => ({ name, type: parseType(type) }));
  const readRow = (row: (string | null)[]) =>
    fields.map(({ type }, at) => (typeof row[at] === "string" ? parseValue(row[at], type) : null));
  return tableFromRows(fields, rows.map(readRow));
}
