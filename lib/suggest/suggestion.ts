import { z } from "zod";
import { acceptOutput } from "@/lib/case/edit/accept-output";
import { locationSchema } from "@/lib/problem/problem";
import { tableSchema } from "@/lib/table/schema";
import { withNotes } from "./sketch";

const offeredSchema = z.object({
  kind: z.literal("offered"),
  /** The case, with no expected output: that is for a person to check and accept. */
  text: z.string(),
  output: tableSchema,
  /** For each row of the output, what it is for. */
  notes: z.array(z.string()),
  /** For each row of the output, why each feature is what it is. */
  reasons: z.array(z.array(z.object({ feature: z.string(), sentence: z.string() }))),
  /** What was guessed, what was left out, and the run's warnings. */
  remarks: z.array(z.string()),
});
export type Offered = z.infer<typeof offeredSchema>;

export const suggestionSchema = z.discriminatedUnion("kind", [
  offeredSchema,
  z.object({ kind: z.literal("refused"), message: z.string(), location: locationSchema.optional() }),
]);
export type Suggestion = z.infer<typeof suggestionSchema>;

/** The case with its output as the expected table, each row with its note. */
export function acceptedText({ text, output, notes }: Offered): string {
  return withNotes(acceptOutput({ path: "suggested.case.yaml", text }, output).text, ["expected"], notes);
}
