import type { DataType } from "@/lib/table/data-type";
import { isNullWord, quoteIfNeeded } from "@/lib/table/text";

// As in a case file, a typed null is NULL, and the word itself takes quotes.

function isQuotedNull(text: string): boolean {
  const inside = /^"(.*)"$/.exec(text)?.[1];
  return inside !== undefined && (isNullWord(inside) || isQuotedNull(inside));
}

/** The cell that the user means by typing this. Null is NULL. */
export function cellFromTyped(typed: string, type: DataType): string | null {
  if (type.kind !== "string") return typed.trim() === "" || isNullWord(typed.trim()) ? null : typed.trim();
  if (isNullWord(typed)) return null;
  return isQuotedNull(typed) ? typed.slice(1, -1) : typed;
}

/** What the user would type to get this cell. */
export function typedFromCell(cell: string | null, type: DataType): string {
  if (cell === null) return "null";
  return type.kind === "string" && (isNullWord(cell) || isQuotedNull(cell)) ? `"${cell}"` : cell;
}

/** A struct with its fields' names, so that only the values are left to type. */
export function blankStruct(type: DataType): string | undefined {
  if (type.kind !== "struct") return undefined;
  const fields = type.fields.map((field) => `${quoteIfNeeded(field.name)}: ${blankStruct(field.type) ?? "null"}`);
  return `{${fields.join(", ")}}`;
}
