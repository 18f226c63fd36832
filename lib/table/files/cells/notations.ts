import { type DataType, isNumeric } from "../../data-type";
import { DATE_ORDERS, DECIMAL_MARKS } from "../questions";
import type { Cell } from "../records";
import { respellDate, timeFromNumber } from "./dates";
import { respellNumber } from "./numbers";

/** The ways in which people write one kind of value. A column keeps to one convention, such as day before month. */
export interface Notation {
  key: "date_order" | "decimal" | null;
  conventions: readonly string[];
  /** Text that is in our notation already, and means the same under every convention. */
  plain: RegExp;
  /** `isSure` says that the column holds this kind of value. */
  respell(text: string, convention: string, isSure: boolean): string | undefined;
}

/** How spreadsheets, R, pandas and databases write NULL. In a String column, these are text. */
const MISSING = /^(|null|none|n\/?a|#n\/a|nat|<na>|\(null\))$/i;
/** With the words of Excel in the commonest languages. */
const TRUTHS = {
  true: /^(true|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i,
  false: /^(false|falsch|faux|falso|onwaar)$/i,
};
const SHORT_TRUTHS = { true: /^(yes|y|t|1|1\.0)$/i, false: /^(no|n|f|0|0\.0)$/i };

export const NUMBERS: Notation = {
  key: "decimal",
  conventions: DECIMAL_MARKS,
  plain: /^-?\d+$/,
  respell: respellNumber,
};

export const DATES: Notation = {
  key: "date_order",
  conventions: DATE_ORDERS,
  plain: /^\d{4}-\d\d-\d\d(?:[T ]\d\d:\d\d:\d\d(?:\.\d+)?(?:Z|[+-]\d\d:\d\d)?)?$/,
  respell: (text, order, isSure) =>
    respellDate(text, order, isSure) ?? (isSure ? timeFromNumber(text)?.time : undefined),
};

const BOOLS: Notation = {
  key: null,
  conventions: [""],
  plain: /^(true|false)$/,
  respell: (text, _, isSure) =>
    (["true", "false"] as const).find(
      (truth) => TRUTHS[truth].test(text) || (isSure && SHORT_TRUTHS[truth].test(text)),
    ),
};

export const NOTATIONS = [NUMBERS, DATES, BOOLS];

export function notationOf(type: DataType): Notation | undefined {
  if (type.kind === "timestamp" || type.kind === "date") return DATES;
  return isNumeric(type) ? NUMBERS : type.kind === "bool" ? BOOLS : undefined;
}

/** A cell's text for a type other than String: null if it is missing, and undefined if it is a list or a mapping. */
export function valueText(cell: Cell): string | null | undefined {
  if (cell === null) return null;
  const text = (typeof cell === "string" ? cell : cell.kind === "scalar" ? cell.text : undefined)?.trim();
  return text !== undefined && text.length <= 6 && MISSING.test(text) ? null : text;
}

/** A number that a program stored has a decimal point, whatever the text around it has. */
export function isStored(cell: Cell): boolean {
  return typeof cell !== "string" && cell?.kind === "scalar" && !cell.quoted;
}
