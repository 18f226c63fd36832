import { refusal } from "../errors";

const DEFAULTS = {
  sep: ",",
  quote: '"',
  escape: "\\",
  nullvalue: "",
  dateformat: "",
  timestampformat: "",
  mode: "PERMISSIVE",
};

export type CsvOptions = typeof DEFAULTS;

export function csvOptions(entries: readonly (readonly unknown[])[]): CsvOptions {
  const { delimiter = DEFAULTS.sep, ...given } = Object.fromEntries(
    entries.map(([name, value]) => [String(name).toLowerCase(), String(value)]),
  );
  const unknown = Object.keys(given).find((name) => !Object.hasOwn(DEFAULTS, name));
  if (unknown) throw refusal(`The CSV option ${unknown}`, `Use only: ${Object.keys(DEFAULTS).join(", ")}.`);
  return { ...DEFAULTS, ...given, sep: (given.sep ?? delimiter).replace("\\t", "\t") };
}

/** Gives the function that cuts a line into its cells. A blank is always NULL, and `""` only if NULL is spelt so. */
export function lineReader(options: CsvOptions): (line: string) => (string | null)[] {
  const [sep, quote, escaper] = [options.sep, options.quote, options.escape].map((mark) => {
    if (mark.length === 1) return `\\u{${mark.charCodeAt(0).toString(16)}}`;
    throw refusal("A CSV separator, quote or escape that is not one character", "Use one character.");
  });
  const special = `${quote}${escaper}`;
  const escaped = new RegExp(`${escaper}([${special}])`, "gu");
  const quoted = `${quote}((?:${escaper}[${special}]|[^${special}])*)${quote}`;
  const cell = new RegExp(`${sep}(?:${quoted}|(?!${quote})([^${sep}]*))(?=${sep}|$)`, "guy");
  return (line) => {
    if (line === "") return [];
    const found = [...`${options.sep}${line}`.matchAll(cell)];
    if (found.reduce((length, [text]) => length + text.length, 0) <= line.length) {
      const remedy = `Close each quote just before a separator, and escape one inside it with ${options.escape}.`;
      throw refusal(`Reading the stray quote or escape in ${line.slice(0, 80)}`, remedy);
    }
    const cells = found.map(([, inQuotes, bare]) => inQuotes?.replace(escaped, "$1") ?? (bare || null));
    return cells.map((text) => (text === options.nullvalue ? null : text));
  };
}
