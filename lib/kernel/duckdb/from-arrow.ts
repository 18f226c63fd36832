import * as arrow from "apache-arrow";
import { type DataType, type Field, printType } from "@/lib/table/data-type";
import { isFixedWidth, unpack, widthOf } from "@/lib/table/fixed-width";
import { itemType } from "@/lib/table/nested";
import type { PackedColumn, PackedTable } from "@/lib/table/packed";
import type { Value } from "@/lib/table/table";
import { arrowType } from "./arrow-type";

// Arrow's own getters are not used: they give timestamps as milliseconds and decimals as raw words.

export function fromArrow(bytes: Uint8Array, fields: readonly Field[]): PackedTable {
  const { batches, numRows, schema } = arrow.tableFromIPC(bytes);
  const columns = fields.map(({ name, type }, index) => {
    const found = schema.fields[index]?.type;
    if (!found || !matches(found, arrowType(type))) {
      throw new Error(`Column "${name}" was to be ${printType(type)}, but DuckDB returned ${found}.`);
    }
    const chunks = batches.map((batch) => batch.data.children[index] as arrow.Data);
    if (isFixedWidth(type.kind)) return { name, type, ...joined(chunks, numRows, widthOf(type.kind)) };
    return { name, type, values: ([] as Value[]).concat(...chunks.map((chunk) => decode(chunk, type))) };
  });
  return { columns, rowCount: numRows };
}

function joined(chunks: arrow.Data[], rowCount: number, width: number): Pick<PackedColumn, "bytes" | "nulls"> {
  const bytes = new Uint8Array(rowCount * width);
  const nulls: number[] = [];
  let first = 0;
  for (const chunk of chunks) {
    const { length, values } = chunk;
    const isVoid = length === 0 || chunk.typeId === arrow.Type.Null;
    if (!isVoid) bytes.set(new Uint8Array(values.buffer, values.byteOffset, length * width), first * width);
    for (let row = 0; row < length && (isVoid || chunk.nullCount > 0); row++) {
      if (isVoid || !chunk.getValid(row)) nulls.push(first + row);
    }
    first += length;
  }
  return { bytes, nulls };
}

/** Compares types whatever their children are called, as DuckDB names a list's child in its own way. */
function matches(found: arrow.DataType, wanted: arrow.DataType): boolean {
  if (found.typeId === arrow.Type.Null) return true;
  if (!wanted.children) return String(found) === String(wanted);
  return (
    found.typeId === wanted.typeId &&
    found.children.length === wanted.children.length &&
    wanted.children.every((child, index) => matches(found.children[index]?.type, child.type))
  );
}

const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

function decode(data: arrow.Data, type: DataType): Value[] {
  if (data.length === 0 || data.typeId === arrow.Type.Null) return new Array(data.length).fill(null);
  const values = decodeAll(data, type);
  return data.nullCount === 0 ? values : values.map((value, row) => (data.getValid(row) ? value : null));
}

function decodeAll(data: arrow.Data, type: DataType): Value[] {
  const each = (read: (row: number) => Value): Value[] => {
    const values = new Array<Value>(data.length);
    for (let row = 0; row < data.length; row++) values[row] = read(row);
    return values;
  };
  const offsets: Int32Array = data.valueOffsets;
  switch (type.kind) {
    case "bool":
      return each((row) => (data.values[row >> 3] & (1 << (row & 7))) !== 0);
    case "string": {
      const bytes: Uint8Array = data.values.subarray(0, offsets[data.length]);
      const text = UTF8.decode(bytes);
      if (text.length === bytes.length) return each((row) => text.slice(offsets[row], offsets[row + 1]));
      return each((row) => UTF8.decode(bytes.subarray(offsets[row], offsets[row + 1])));
    }
    case "binary":
      return each((row) => data.values.slice(offsets[row], offsets[row + 1]));
    case "decimal": {
      const words = new DataView(data.values.buffer, data.values.byteOffset);
      return each((row) => (words.getBigInt64(row * 16 + 8, true) << 64n) + words.getBigUint64(row * 16, true));
    }
    case "array":
    case "map": {
      const items = decode(data.children[0] as arrow.Data, itemType(type));
      return each((row) => items.slice(offsets[row], offsets[row + 1]));
    }
    case "struct": {
      const fields = type.fields.map((field, index) => decode(data.children[index] as arrow.Data, field.type));
      return each((row) => fields.map((values) => values[row] ?? null));
    }
    default:
      return unpack(data.values, data.length, type.kind);
  }
}
