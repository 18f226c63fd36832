import { z } from "zod";
import { fromBase64, toBase64 } from "@/lib/files/base64";
import { type DataType, fieldSchema } from "@/lib/table/data-type";
import { isFixedWidth, pack, unpack } from "@/lib/table/fixed-width";
import { flattenLists, groupLists, itemType, splitStructs } from "@/lib/table/nested";
import { type PackedTable, unpackTable, withNulls } from "@/lib/table/packed";
import { fieldsOf, type Value } from "@/lib/table/table";

// How a table crosses the bridge: column by column, with numbers as packed bytes, so that NaN and every digit survive.
// The other half is lib/python/viewproof/wire.py.

interface WireColumn {
  /** Fixed-width values. */
  data?: Uint8Array;
  /** From Python, texts may come as one, in UTF-8 and with a NUL between each two. */
  joined?: Uint8Array;
  /** The rows that are NULL, where `data` or `children` cannot say so. */
  nulls?: readonly number[];
  /** Booleans and text as they are, decimals as unscaled digits, binary in base64. */
  items?: (string | boolean | null)[];
  /** The size of each array or map. */
  lengths?: (number | null)[];
  children?: WireColumn[];
}

const NO_BYTES = new Uint8Array();
const UTF8 = new TextDecoder("utf-8", { ignoreBOM: true });

export const packedTableSchema = z
  .object({ fields: z.array(fieldSchema), columns: z.array(z.custom<WireColumn>()), rowCount: z.int() })
  .transform(
    ({ fields, columns, rowCount }): PackedTable => ({
      columns: fields.map((field, index) => {
        const { data = NO_BYTES, nulls = [] } = columns[index] ?? {};
        if (isFixedWidth(field.type.kind)) return { ...field, bytes: data, nulls };
        return { ...field, values: decode(columns[index], field.type, rowCount) };
      }),
      rowCount,
    }),
  );

export const wireTableSchema = packedTableSchema.transform(unpackTable);

export function toWire(table: PackedTable): z.input<typeof wireTableSchema> {
  const columns = table.columns.map((column) =>
    "values" in column ? encode(column.values, column.type) : { nulls: column.nulls, data: column.bytes },
  );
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
      return { nulls: nullRows(values), data: new Uint8Array(pack(values, type.kind).buffer) };
  }
}

function decode(column: WireColumn | undefined, type: DataType, count: number): Value[] {
  const { data = NO_BYTES, joined, nulls = [], items = [], lengths = [], children = [] } = column ?? {};
  switch (type.kind) {
    case "string":
    case "bool":
      return joined ? UTF8.decode(joined).split("\0") : items;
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
      return withNulls(unpack(data, count, type.kind), nulls);
  }
}

function nullRows(values: readonly Value[]): number[] {
  const rows: number[] = [];
  for (let row = values.indexOf(null); row !== -1; row = values.indexOf(null, row + 1)) rows.push(row);
  return rows;
}
