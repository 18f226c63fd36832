import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "yaml";
import { z } from "zod";
import type { Api, ApiEntry } from "@/lib/language/api/api";

const noteSchema = z.union([
  z.string().transform((note) => ({ note })),
  z.strictObject({
    note: z.string().optional(),
    choices: z.record(z.string(), z.string()).optional(),
    text: z.enum(["column", "sql", "view"]).optional(),
    type: z.string().optional(),
  }),
]);
type Note = z.infer<typeof noteSchema>;

/** By package, and then by the end of a dotted name: `ttl`, or `Aggregate.name`. The longest end that fits counts. */
export type Notes = Map<string, Map<string, Note>>;

/** A file is named after its package, and may add a topic: `pyspark.functions.yaml`. */
export function readNotes(root: string): Notes {
  const folder = join(root, "lib/language/api/notes");
  const notes: Notes = new Map();
  for (const file of readdirSync(folder)) {
    const [name = ""] = file.split(".");
    const written = z.record(z.string(), noteSchema).parse(parse(readFileSync(join(folder, file), "utf8")));
    notes.set(name, new Map([...(notes.get(name) ?? []), ...Object.entries(written)]));
  }
  return notes;
}

function endsOf(key: string): string[] {
  const parts = key.replaceAll("*", "").split(".");
  return parts.map((_, at) => parts.slice(at).join("."));
}

/** A function in SQL has the note of its namesake in PySpark. */
export function annotate({ entries, sqlFunctions }: Api, notes: Notes): Api {
  function noteOf(key: string): Note | undefined {
    const own = notes.get(key.split(".")[0] ?? "");
    return endsOf(key).flatMap((end) => own?.get(end) ?? [])[0];
  }
  const noted = (key: string, entry: ApiEntry): ApiEntry => ({
    ...entry,
    ...noteOf(key),
    parameters: entry.parameters?.map((parameter) => ({ ...parameter, ...noteOf(`${key}.${parameter.name}`) })),
  });
  return {
    entries: Object.fromEntries(Object.entries(entries).map(([key, entry]) => [key, noted(key, entry)])),
    sqlFunctions: sqlFunctions.map((entry) => ({ ...entry, note: noteOf(`pyspark.functions.${entry.name}`)?.note })),
  };
}
