import type { DataType } from "./data-type";
import type { Value } from "./table";

const ARRAYS = {
  int8: Int8Array,
  int16: Int16Array,
  int32: Int32Array,
  int64: BigInt64Array,
  float32: Float32Array,
  float64: Float64Array,
  timestamp: BigInt64Array,
  date: Int32Array,
  duration: BigInt64Array,
  void: Int32Array,
};

export type FixedWidthKind = keyof typeof ARRAYS;
export type Packed = InstanceType<(typeof ARRAYS)[FixedWidthKind]>;

export function isFixedWidth(kind: DataType["kind"]): kind is FixedWidthKind {
  return kind in ARRAYS;
}

export function widthOf(kind: FixedWidthKind): number {
  return ARRAYS[kind].BYTES_PER_ELEMENT;
}

/** The values as machine numbers, with zero in the place of NULL. */
export function pack(values: readonly Value[], kind: FixedWidthKind): Packed {
  const packed = new ARRAYS[kind](values.length);
  const cells = packed as { [index: number]: Value };
  for (let index = 0; index < values.length; index++) {
    const value = values[index] ?? null;
    if (value !== null) cells[index] = value;
  }
  return packed;
}

export function viewAs(bytes: ArrayBufferView, count: number, kind: FixedWidthKind): Packed {
  return new ARRAYS[kind](bytes.buffer as ArrayBuffer, bytes.byteOffset, count);
}

export function unpack(bytes: ArrayBufferView, count: number, kind: FixedWidthKind): Value[] {
  const cells = viewAs(bytes, count, kind);
  // Array.from would go through an iterator, at several times the cost.
  const values = new Array<Value>(count);
  for (let index = 0; index < count; index++) values[index] = cells[index] as Value;
  return values;
}
