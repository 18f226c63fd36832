import { listInWords } from "@/lib/explain/words";
import type { Field } from "@/lib/table/data-type";
import { showValue } from "@/lib/table/show";
import type { Value } from "@/lib/table/table";

/** As the case spells it, so that it can be found there. */
export function rowInWords(fields: readonly Field[], row: readonly Value[]): string {
  const cells = fields.map(({ type }, at) => showValue({ value: row[at] ?? null, type }));
  return `[${listInWords(cells, ", ")}]`;
}
