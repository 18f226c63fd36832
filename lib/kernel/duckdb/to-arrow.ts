import * as arrow from "apache-arrow";
import type { DataType } from "@/lib/table/data-type";
import { type FixedWidthKind, pack, viewAs } from "@/lib/table/fixed-width";
import { flattenLists, itemType, splitStructs } from "@/lib/table/nested";
import type { PackedColumn, PackedTable } from "@/lib/table/packed";
import type { Value } from "@/lib/table/table";
import { arrowFields, arrowType } from "./arrow-type";

// Arrow's own builders are not used: they compile code at run time, which the sandbox forbids, and round timestamps.

export function toArrow(table: PackedTable): Uint8Array {
  const fields = arrowFields(table.columns);
  const children = table.columns.map((column) =>
    "values" in column ? encode(column.values, column.type) : wrap(column, table.rowCount),
  );
  const rows = arrow.makeData({ type: new arrow.Struct(fields), length: table.rowCount, children });
  return arrow.tableToIPC(new arrow.Table(new arrow.RecordBatch(new arrow.Schema(fields), rows)), "stream");
}

function wrap({ type, bytes, nulls }: PackedColumn, count: number): arrow.Data {
  const valid = new Uint8Array(Math.ceil(count / 8)).fill(0xff);
  for (const row of nulls) valid[row >> 3] = (valid[row >> 3] ?? 0) & ~(1 << (row & 7));
  const data = viewAs(bytes, count, type.kind as FixedWidthKind);
  const buffers = { [arrow.BufferType.DATA]: data, [arrow.BufferType.VALIDITY]: valid };
  return new arrow.Data(arrowType(type), 0, count, nulls.length, buffers);
}

function encode(values: readonly Value[], type: DataType): arrow.Data {
  const nullCount = values.reduce<number>((count, value) => count + (value === null ? 1 : 0), 0);
  const { offsets, data, children } = buffersOf(values, type);
  const buffers = {
    [arrow.BufferType.OFFSET]: offsets,
    [arrow.BufferType.DATA]: data,
    [arrow.BufferType.VALIDITY]: nullCount === 0 ? undefined : bitmap(values, (value) => value !== null),
  };
  return new arrow.Data(arrowType(type), 0, values.length, nullCount, buffers, children);
}

interface Buffers {
  offsets?: Int32Array;
  data?: ArrayBufferView;
  children?: arrow.Data[];
}

function buffersOf(values: readonly Value[], type: DataType): Buffers {
  switch (type.kind) {
    case "bool":
      return { data: bitmap(values, (value) => value === true) };
    case "string":
      return textBuffers(values as (string | null)[]);
    case "binary":
      return binaryBuffers(values as (Uint8Array | null)[]);
    case "decimal":
      return { data: decimalWords(values as (bigint | null)[]) };
    case "array":
    case "map": {
      const { lengths, items } = flattenLists(values);
      return { offsets: offsetsOf(lengths), children: [encode(items, itemType(type))] };
    }
    case "struct":
      return { children: splitStructs(values, type.fields).map((field) => encode(field.values, field.type)) };
    default:
      return { data: pack(values, type.kind) };
  }
}

function bitmap(values: readonly Value[], isSet: (value: Value) => boolean): Uint8Array {
  const bits = new Uint8Array(Math.ceil(values.length / 8));
  values.forEach((value, index) => {
    if (isSet(value)) bits[index >> 3] = (bits[index >> 3] ?? 0) | (1 << (index & 7));
  });
  return bits;
}

function offsetsOf(lengths: readonly (number | null)[]): Int32Array {
  const offsets = new Int32Array(lengths.length + 1);
  lengths.forEach((length, index) => {
    offsets[index + 1] = (offsets[index] ?? 0) + (length ?? 0);
  });
  return offsets;
}

const UTF8 = new TextEncoder();

function textBuffers(texts: readonly (string | null)[]): Buffers {
  const joined = texts.join("");
  const data = UTF8.encode(joined);
  // In ASCII a character is a byte, so one call encodes the whole column.
  if (data.length === joined.length) return { offsets: offsetsOf(texts.map((text) => text?.length ?? 0)), data };
  return binaryBuffers(texts.map((text) => UTF8.encode(text ?? "")));
}

function binaryBuffers(blobs: readonly (Uint8Array | null)[]): Buffers {
  const offsets = offsetsOf(blobs.map((blob) => blob?.length ?? 0));
  const data = new Uint8Array(offsets.at(-1) ?? 0);
  blobs.forEach((blob, index) => {
    if (blob) data.set(blob, offsets[index]);
  });
  return { offsets, data };
}

function decimalWords(values: readonly (bigint | null)[]): Uint32Array {
  const halves = BigInt64Array.from(values.flatMap((value) => [value ?? 0n, (value ?? 0n) >> 64n]));
  return new Uint32Array(halves.buffer);
}
