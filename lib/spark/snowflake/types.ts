import { invalid, refusal } from "../errors";
import * as T from "../types/type";

// Snowflake's types, in terms of the analyser's. Any integer or decimal is a NUMBER, and any timestamp a TIMESTAMP_NTZ.

/** Only a NUMBER's scale shows in results, so each that is computed has all 38 digits. */
export const numberOf = (scale: number) => T.decimal(T.MAX_PRECISION, scale);

export const WHOLE = numberOf(0);

export const isExact = (type: T.Type) => T.isInteger(type) || type.kind === "decimal";

export const scaleOf = (type: T.Type) => (type.kind === "decimal" ? type.scale : 0);

const NAMES: Partial<Record<T.Type["kind"], string>> = {
  string: "VARCHAR",
  bool: "BOOLEAN",
  timestamp: "TIMESTAMP_NTZ",
  void: "NULL",
};

export function nameOf(type: T.Type): string {
  if (isExact(type)) return `NUMBER(${type.kind === "decimal" ? type.precision : T.MAX_PRECISION},${scaleOf(type)})`;
  return T.isFloat(type) ? "FLOAT" : (NAMES[type.kind] ?? type.kind.toUpperCase());
}

const SPELLINGS: [RegExp, T.Type][] = [
  [/^(INT|INTEGER|BIGINT|SMALLINT|TINYINT|BYTEINT)$/, WHOLE],
  [/^(FLOAT[48]?|DOUBLE( PRECISION)?|REAL)$/, T.DOUBLE],
  [/^BOOLEAN$/, T.BOOLEAN],
  [/^DATE$/, T.DATE],
  [/^(TIMESTAMP|TIMESTAMP_?NTZ|DATETIME)(\([6-9]\))?$/, T.TIMESTAMP],
];

export function declaredNumber(precision: number, scale: number): T.DecimalType {
  if (precision >= 1 && precision <= T.MAX_PRECISION && scale >= 0 && scale <= Math.min(precision, 37))
    return T.decimal(precision, scale);
  throw invalid(
    "INVALID_TYPE",
    `NUMBER(${precision},${scale}) is no type. Use up to 38 digits, and no larger a scale.`,
  );
}

/** `length` is the most characters that text may have. */
export function typeNamed(written: string): { type: T.Type; length?: number } {
  const name = written
    .toUpperCase()
    .replace(/\s+/g, " ")
    .replace(/ ?([(,)]) ?/g, "$1");
  const [isNumber, precision = 38, scale = 0] =
    /^(?:NUMBER|DEC|DECIMAL|NUMERIC)(?:\((\d+)(?:,(\d+))?\))?$/.exec(name) ?? [];
  if (isNumber) return { type: declaredNumber(Number(precision), Number(scale)) };
  const [isText, single, length] = /^(?:VARCHAR|STRING|TEXT|(CHAR|CHARACTER))(?:\((\d+)\))?$/.exec(name) ?? [];
  if (isText) return { type: T.STRING, length: length ? Number(length) : single ? 1 : undefined };
  const type = SPELLINGS.find(([spelling]) => spelling.test(name))?.[1];
  if (type) return { type };
  throw refusal(`The type ${name}`, "Use NUMBER, FLOAT, VARCHAR, BOOLEAN, DATE or TIMESTAMP_NTZ.");
}
