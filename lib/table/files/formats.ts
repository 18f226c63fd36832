export const FORMATS = ["csv", "tsv", "json", "jsonl", "parquet", "xlsx", "show"] as const;
export type Format = (typeof FORMATS)[number];

export const ENDINGS: Record<Format, string> = {
  csv: ".csv",
  tsv: ".tsv",
  json: ".json",
  jsonl: ".jsonl",
  parquet: ".parquet",
  xlsx: ".xlsx",
  show: ".txt",
};

/** Files that hold no table that we can read, by their first bytes, each with the remedy. */
const OTHER_FILES: [start: string, remedy: string][] = [
  ["\xd0\xcf\x11\xe0", "is an old or password-protected Excel file. Save it as .xlsx with no password, or as CSV"],
  ["\x1f\x8b", "is compressed with gzip. Unpack it first"],
  ["%PDF-", "is a PDF. Export the table as CSV"],
  ["ARROW1", "is an Arrow file. Save it as Parquet"],
  ["Obj\x01", "is an Avro file. Save it as Parquet"],
];

export function formatByName(file: string): Format | undefined {
  const name = file.toLowerCase().replace(/\.ndjson$/, ENDINGS.jsonl);
  return FORMATS.find((format) => format !== "show" && name.endsWith(ENDINGS[format]));
}

export function binaryFormat(bytes: Uint8Array): "parquet" | "xlsx" | undefined {
  if (startsWith(bytes, "PK\x03\x04")) return "xlsx";
  // A CSV file could start with these letters too, but no text has a control character next.
  const isParquet = startsWith(bytes, "PAR1") && (bytes[4] === 0x15 || startsWith(bytes.subarray(-4), "PAR1"));
  return isParquet ? "parquet" : undefined;
}

export function whyUnreadable(bytes: Uint8Array): string | undefined {
  return OTHER_FILES.find(([start]) => startsWith(bytes, start))?.[1];
}

/** The content decides, since pasted text has no name and a name may be wrong. The name settles what is left. */
export function textFormat(file: string, text: string): Format {
  const named = formatByName(file);
  const start = text.slice(0, 100_000).replace(/^(\s*\/\/.*)*\s*/, "");
  if (/^\+(-+\+)+[ \t]*[\r\n]+[ \t]*\|/m.test(start.replace(/^[ \t]+/gm, "")) && !named) return "show";
  if (/^\+(-+\+)+\s+\|/.test(start)) return "show";
  if (named === "json" || named === "jsonl") return named;
  if (/^(\[\s*([{[]|\]\s*$)|\{\s*["'}])/.test(start)) return start.startsWith("[") ? "json" : "jsonl";
  return named === "tsv" ? "tsv" : "csv";
}

function startsWith(bytes: Uint8Array, start: string): boolean {
  return [...start].every((character, at) => bytes[at] === character.charCodeAt(0));
}
