import { z } from "zod";

/**
 * How an output differs from the expected table. It holds positions, not values, so it is small and is read beside
 * the two tables. Rows count from 0.
 */
export const diffSchema = z.object({
  equal: z.boolean(),
  /** Expected, but not in the output. */
  missingColumns: z.array(z.string()),
  /** In the output, but not expected. Empty when only the listed columns are compared. */
  unexpectedColumns: z.array(z.string()),
  /** Every row of both tables, once, in the order to show them in. */
  rows: z.array(
    z.discriminatedUnion("kind", [
      z.object({ kind: z.literal("same"), expected: z.int(), actual: z.int() }),
      z.object({ kind: z.literal("changed"), expected: z.int(), actual: z.int(), columns: z.array(z.string()) }),
      z.object({ kind: z.literal("missing"), expected: z.int() }),
      z.object({ kind: z.literal("unexpected"), actual: z.int() }),
    ]),
  ),
});
export type Diff = z.infer<typeof diffSchema>;
export type RowDiff = Diff["rows"][number];

export function countDifferences({ rows }: Diff): { cells: number; missing: number; unexpected: number } {
  return {
    cells: rows.reduce((count, row) => count + (row.kind === "changed" ? row.columns.length : 0), 0),
    missing: rows.filter(({ kind }) => kind === "missing").length,
    unexpected: rows.filter(({ kind }) => kind === "unexpected").length,
  };
}
