import type { QueryText } from "../findings";

/** A query that is the whole of its file. */
export function queryOf(text: string, role: QueryText["role"] = "other"): QueryText {
  return { file: "view.py", text, role, places: Array.from({ length: text.length }, (_, at) => [at, at + 1]) };
}
