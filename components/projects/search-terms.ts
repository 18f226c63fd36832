const FIELDS = ["view", "owner", "tag"] as const;
export type Field = (typeof FIELDS)[number];
export type Terms = Partial<Record<Field | "search", string>>;

const TERM = new RegExp(`(?<!\\S)(${FIELDS.join("|")}):(?:"([^"]*)"?|(\\S*))`, "g");

/** `tag:risk owner:"Data team" spend` is two filters and some text to look for anywhere. */
export function termsOf(typed: string): Terms {
  const filters = [...typed.matchAll(TERM)].map(([, field, quoted, bare]) => [field, quoted ?? bare]);
  const search = typed.replace(TERM, "").replace(/\s+/g, " ").trim();
  return Object.fromEntries([...filters, ["search", search]].filter(([, value]) => value));
}

export function termFor(field: Field, value: string): string {
  return /\s/.test(value) ? `${field}:"${value}"` : `${field}:${value}`;
}
