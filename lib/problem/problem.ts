import { z } from "zod";

/** A place in a project's file. The path is relative to the project; lines and columns count from 1. */
export const locationSchema = z.object({
  file: z.string(),
  line: z.number().int().optional(),
  column: z.number().int().optional(),
  endLine: z.number().int().optional(),
  endColumn: z.number().int().optional(),
});
export type Location = z.infer<typeof locationSchema>;

/** Something for the user to mend. The message says what is wrong and ends with the remedy. */
export const problemSchema = locationSchema.extend({
  severity: z.enum(["error", "warning"]),
  message: z.string(),
});
export type Problem = z.infer<typeof problemSchema>;

export function formatProblem({ file, line, severity, message }: Problem): string {
  return `${file}${line === undefined ? "" : `:${line}`}  ${severity === "warning" ? "warning: " : ""}${message}`;
}
