import { attempt, UserError } from "@/lib/problem/user-error";
import { type DataType, type Field, STRING } from "@/lib/table/data-type";
import { bare, type Literal, parseLiteral, printLiteral } from "@/lib/table/literal";
import { parseType } from "@/lib/table/parse-type";
import { isNullWord } from "@/lib/table/text";
import { isNested } from "@/lib/table/value-text";
import type { Remarks } from "../yaml/comments";

/** A table as it is written, faults and all. Edits change a draft, and the draft is then written where it came from. */
export interface Draft {
  columns: DraftColumn[];
  rows: DraftRow[];
  /** Comments whose row is gone, and that no row follows. */
  below: string[];
}

export interface DraftColumn extends Remarks {
  name: string;
  /** Its spelling, which may name no type. */
  type: string;
}

export interface DraftRow extends Remarks {
  /** There may be more or fewer than there are columns. */
  cells: readonly DraftCell[];
}

export interface DraftCell {
  literal: Literal;
  /** How the user wrote it, if that fits on a row's line. */
  spelling?: string;
}

export const NULL_CELL: DraftCell = { literal: null };

export const EMPTY_DRAFT: Draft = { columns: [], rows: [], below: [] };

export function typeOf(column: DraftColumn): DataType | null {
  const type = attempt(() => parseType(column.type));
  return type instanceof UserError ? null : type;
}

export function fieldOf(column: DraftColumn): Field {
  return { name: column.name, type: typeOf(column) ?? STRING };
}

export function hasRemarks({ rows, below }: Draft): boolean {
  const isComment = (line: string) => line.includes("#");
  return below.some(isComment) || rows.some(({ above, comment }) => comment !== null || above.some(isComment));
}

export function textOf({ literal }: DraftCell): string | null {
  return literal === null ? null : literal.kind === "scalar" ? literal.text : printLiteral(literal);
}

/** The inverse of `textOf`. Text that its type cannot read is kept too, so that the user can mend it. */
export function cellOf(text: string | null, type: DataType | null): DraftCell {
  if (text === null) return NULL_CELL;
  if (type === null || type.kind === "string") return { literal: bare(text) };
  const trimmed = text.trim();
  if (trimmed === "" || isNullWord(trimmed)) return NULL_CELL;
  const literal = isNested(type) ? attempt(() => parseLiteral(trimmed)) : bare(trimmed);
  return { literal: literal instanceof UserError ? bare(trimmed) : literal };
}

/** A spread would leave out the cells of a row that reads them late. */
export function copyRow({ above, comment, cells }: DraftRow, change: Partial<DraftRow>): DraftRow {
  return { above, comment, cells, ...change };
}

/** Drops some items, and hands the lines of comment above each to the next item that stays. */
export function without<Item extends Remarks>(
  items: readonly Item[],
  isDropped: (at: number) => boolean,
  copy: (item: Item, change: Pick<Remarks, "above">) => Item,
) {
  const kept: Item[] = [];
  let orphans: string[] = [];
  items.forEach((item, at) => {
    if (isDropped(at)) {
      orphans.push(...item.above);
    } else {
      kept.push(orphans.length ? copy(item, { above: [...orphans, ...item.above] }) : item);
      orphans = [];
    }
  });
  return { kept, orphans };
}

export function sameColumns(a: readonly DraftColumn[], b: readonly DraftColumn[]): boolean {
  return a.length === b.length && a.every(({ name, type }, at) => name === b[at]?.name && type === b[at].type);
}
