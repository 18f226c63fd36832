import { parquetWriteBuffer, type SchemaElement } from "hyparquet-writer";
import type { DataType, ScalarKind } from "../../data-type";
import type { Table, Value } from "../../table";
import { printValue } from "../../value-text";

type Storage = Omit<SchemaElement, "name">;

const TEXT: Storage = { type: "BYTE_ARRAY", converted_type: "UTF8" };

const SCALARS: Record<ScalarKind, Storage> = {
  string: TEXT,
  bool: { type: "BOOLEAN" },
  int8: { type: "INT32", converted_type: "INT_8" },
  int16: { type: "INT32", converted_type: "INT_16" },
  int32: { type: "INT32" },
  int64: { type: "INT64" },
  float32: { type: "FLOAT" },
  float64: { type: "DOUBLE" },
  timestamp: { type: "INT64", converted_type: "TIMESTAMP_MICROS" },
  date: { type: "INT32", converted_type: "DATE" },
  // Parquet has no such type.
  duration: TEXT,
  binary: { type: "BYTE_ARRAY" },
  void: { type: "INT32", logical_type: { type: "NULL" } },
};

export function writeParquet({ columns }: Table): Uint8Array {
  const schema = [
    { name: "root", num_children: columns.length },
    ...columns.flatMap(({ name, type }) => elementsOf(name, type)),
  ];
  const columnData = columns.map(({ name, type, values }) => ({
    name,
    data: values.map((value) => stored(value, type)),
  }));
  return new Uint8Array(parquetWriteBuffer({ schema, columnData, statistics: false }));
}

function elementsOf(name: string, type: DataType, isRequired = false): SchemaElement[] {
  const own: SchemaElement = { name, repetition_type: isRequired ? "REQUIRED" : "OPTIONAL" };
  switch (type.kind) {
    case "decimal": {
      const { precision, scale } = type;
      return [{ ...own, type: "FIXED_LEN_BYTE_ARRAY", type_length: 16, converted_type: "DECIMAL", precision, scale }];
    }
    case "array":
      return [
        { ...own, converted_type: "LIST", num_children: 1 },
        { name: "list", repetition_type: "REPEATED", num_children: 1 },
        ...elementsOf("element", type.element),
      ];
    case "map":
      return [
        { ...own, converted_type: "MAP", num_children: 1 },
        { name: "key_value", repetition_type: "REPEATED", num_children: 2 },
        ...elementsOf("key", type.key, true),
        ...elementsOf("value", type.value),
      ];
    case "struct":
      return [
        { ...own, num_children: type.fields.length },
        ...type.fields.flatMap((field) => elementsOf(field.name, field.type)),
      ];
    default:
      return [{ ...own, ...SCALARS[type.kind] }];
  }
}

function stored(value: Value, type: DataType): unknown {
  if (value === null) return null;
  switch (type.kind) {
    case "duration":
      return printValue(value, type);
    case "array":
      return (value as Value[]).map((item) => stored(item, type.element));
    case "map":
      return (value as [Value, Value][]).map(([key, item]) => ({
        key: stored(key, type.key),
        value: stored(item, type.value),
      }));
    case "struct":
      return Object.fromEntries(
        type.fields.map((field, at) => [field.name, stored((value as Value[])[at] ?? null, field.type)]),
      );
    default:
      return value;
  }
}
