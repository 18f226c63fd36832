/** JSON in which a bigint is the text of its digits, since a JSON number would be rounded. */
export function jsonWithDigits(value: unknown, replace = (part: unknown) => part): string {
  return JSON.stringify(value, (_, part) => (typeof part === "bigint" ? String(part) : replace(part)));
}
