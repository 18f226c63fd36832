import { z } from "zod";
import { type DataType, fieldSchema } from "@/lib/table/data-type";
import { pack, unpack } from "@/lib/table/fixed-width";
import { flattenLists, groupLists, itemType, splitStructs } from "@/lib/table/nested";
import { fieldsOf, type Table, type Value } from "@/lib/table/table";

// How a table crosses the bridge: column by column, with numbers as packed bytes, so that NaN and every digit survive.
// The other half is lib/python/viewproof/wire.py.

interface WireColumn {
  /** Fixed-width values, in base64. */
  data?: string;
  /** The rows that are NULL, where `data` or `children` cannot say so. */
  nulls?: number[];
  /** Booleans and text as they are, decimals as unscaled digits, binary in base64. */
  items?: (string | boolean | null)[];
  /** The size of each array or map. */
  lengths?: (number | null)[];
  children?: WireColumn[];
}

export const wireTableSchema = z
  .object({ fields: z.array(fieldSchema), columns: z.array(z.custom<WireColumn>()), rowCount: z.int() })
  .transform(
    ({ fields, columns, rowCount }): Table => ({
      columns: fields.map((field, index) => ({ ...field, values: decode(columns[index], field.type, rowCount) })),
      rowCount,
    }),
  );

export function toWire(table: Table): z.input<typeof wireTableSchema> {
  const columns = table.columns.map(({ values, type }) => encode(values, type));
  return { fields: fieldsOf(table), columns, rowCount: table.rowCount };
}

function encode(values: Value[], type: DataType): WireColumn {
  switch (type.kind) {
    case "string":
    case "bool":
      return { items: values as WireColumn["items"] };
    case "decimal":
      return { items: values.map((value) => (value === null ? null : String(value))) };
    case "binary":
      return { items: values.map((value) => (value === null ? null : toBase64(value as Uint8Array))) };
    case "array":
    case "map": {
      const { lengths, items } = flattenLists(values);
      return { lengths, children: [encode(items, itemType(type))] };
    }
    case "struct": {
      const children = splitStructs(values, type.fields).map((field) => encode(field.values, field.type));
      return { nulls: nullRows(values), children };
    }
    default:
      return { nulls: nullRows(values), data: toBase64(new Uint8Array(pack(values, type.kind).buffer)) };
  }
}

function decode(column: WireColumn | undefined, type: DataType, count: number): Value[] {
  const { data = "", nulls = [], items = [], lengths = [], children = [] } = column ?? {};
  switch (type.kind) {
    case "string":
    case "bool":
      return items;
    case "decimal":
      return items.map((item) => (item === null ? null : BigInt(item)));
    case "binary":
      return items.map((item) => (item === null ? null : fromBase64(String(item))));
    case "array":
    case "map": {
      const total = lengths.reduce<number>((sum, length) => sum + (length ?? 0), 0);
      return groupLists(lengths, decode(children[0], itemType(type), total));
    }
    case "struct": {
      const fields = type.fields.map((field, index) => decode(children[index], field.type, count));
      const structs = Array.from({ length: count }, (_, row) => fields.map((values) => values[row] ?? null));
      return withNulls(structs, nulls);
    }
    default:
      return withNulls(unpack(fromBase64(data), count, type.kind), nulls);
  }
}

function nullRows(values: readonly Value[]): number[] {
  const rows: number[] = [];
  for (let row = values.indexOf(null); row !== -1; row = values.indexOf(null, row + 1)) rows.push(row);
  return rows;
}

function withNulls(values: Value[], rows: readonly number[]): Value[] {
  for (const row of rows) values[row] = null;
  return values;
}

/** A call takes only so many arguments. */
const CHUNK = 8192;

function toBase64(bytes: Uint8Array): string {
  let text = "";
  for (let at = 0; at < bytes.length; at += CHUNK) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + CHUNK));
  }
  return btoa(text);
}

function fromBase64(base64: string): Uint8Array {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}
