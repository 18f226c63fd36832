import type { DataType, Field } from "./data-type";
import type { Column, Value } from "./table";

// Arrow and the Python bridge both hold a nested column as flat child columns. These functions go between the two forms.

/** What an array's or a map's child column holds. A map is an array of key and value structs. */
export function itemType(type: Extract<DataType, { kind: "array" | "map" }>): DataType {
  if (type.kind === "array") return type.element;
  const fields = [
    { name: "key", type: type.key },
    { name: "value", type: type.value },
  ];
  return { kind: "struct", fields };
}

export function flattenLists(lists: readonly Value[]): { lengths: (number | null)[]; items: Value[] } {
  const cells = lists as readonly (Value[] | null)[];
  return { lengths: cells.map((list) => list?.length ?? null), items: cells.flatMap((list) => list ?? []) };
}

export function groupLists(lengths: readonly (number | null)[], items: readonly Value[]): Value[] {
  let end = 0;
  return lengths.map((length) => {
    if (length === null) return null;
    end += length;
    return items.slice(end - length, end);
  });
}

export function splitStructs(structs: readonly Value[], fields: readonly Field[]): Column[] {
  const cells = structs as readonly (Value[] | null)[];
  return fields.map((field, index) => ({ ...field, values: cells.map((struct) => struct?.[index] ?? null) }));
}
