const PLAIN = /^[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?|\.?(?:nan|inf|infinity))$/i;
const CURRENCY = /^([+(-]?)\p{Sc}\s?|\s?\p{Sc}(?=\)?$)/u;
const SIGNED = /^(?:\((.+)\)|(.+)-|-(.+)|(.+))$/;

/** Thousands are in threes, or in twos above the first three as in India. */
const NOTATIONS = {
  point: /^(\d*|[1-9]\d{0,2}([,' ])(?:\d{3}\2)*\d{3}|[1-9]\d?,(?:\d\d,)+\d{3})(?:\.(\d+))?(e[+-]?\d+)?$/i,
  comma: /^(\d*|[1-9]\d{0,2}([.' ])(?:\d{3}\2)*\d{3})(?:,(\d+))?(e[+-]?\d+)?$/i,
};

/** Numbers in groups that are more likely a phone number or an IP address. */
const CODE = /^\d+( \d+)+$|^\d+(\.\d+){3,}$/;

/**
 * A number in our notation, such as -1234.5 for (1.234,5), or undefined if the text is none with that decimal mark.
 * `isSure` says that the column holds numbers, so that a currency sign cannot be what makes it text.
 */
export function respellNumber(text: string, mark: string, isSure: boolean): string | undefined {
  if (PLAIN.test(text) && (mark === "point" || !/\.\d|\d\./.test(text))) return text;
  if (!/[\d０-９]/.test(text) || (!isSure && CODE.test(text))) return undefined;
  const even = text
    .replace(/[\s０-９．，－]/g, (wide) => wide.normalize("NFKC"))
    .replace(/[−–]/, "-")
    .replaceAll("’", "'");
  const [, bracketed, trailing, leading, positive] = SIGNED.exec(isSure ? even.replace(CURRENCY, "$1") : even) ?? [];
  const notation = mark === "point" ? NOTATIONS.point : NOTATIONS.comma;
  const [, whole, , fraction, exponent = ""] = notation.exec(bracketed ?? trailing ?? leading ?? positive ?? "") ?? [];
  if (!whole && !fraction) return undefined;
  return `${positive ? "" : "-"}${whole?.replace(/\D/g, "") || "0"}${fraction ? `.${fraction}` : ""}${exponent}`;
}
