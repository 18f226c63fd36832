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

/** The values as machine numbers, with zero in the place of NULL. */
export function pack(values: readonly Value[], kind: FixedWidthKind): Packed {
  const packed = new ARRAYS[kind](values.length);
  const cells = packed as { [index: number]: Value };
  values.forEach((value, index) => {
    if (value !== null) cells[index] = value;
  });
  return packed;
}

export function unpack(bytes: ArrayBufferView, count: number, kind: FixedWidthKind): Value[] {
  const cells = new ARRAYS[kind](bytes.buffer as ArrayBuffer, bytes.byteOffset, count);
  return Array.from<Value>(cells);
}
