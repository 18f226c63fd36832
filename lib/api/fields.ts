import { z } from "zod";
import { LIMITS } from "@/lib/files/limits";

export const idSchema = z.string().regex(/^[\w-]{1,64}$/, "Not an id");
export const ofTeam = z.object({ teamId: idSchema });
export const ofProject = z.object({ projectId: idSchema });

/** PostgreSQL cannot store NUL, and a lone surrogate would not come back as it was sent. */
export const lineSchema = z
  .string()
  .trim()
  .max(LIMITS.nameLength)
  .refine((text) => !/[\p{Cc}\p{Cs}]/u.test(text), "Give one line of text, with no control characters");
export const nameSchema = lineSchema.min(1);

export const timeSchema = z.iso.datetime();
export const revisionNumberSchema = z.int32().min(1);
/** A number from 1 up, in a path or a query. */
export const countSchema = z.coerce.number().pipe(revisionNumberSchema);
export const doneSchema = z.object({});

export const personSchema = z.object({ id: idSchema, name: z.string() });
export type Person = z.output<typeof personSchema>;

export const pathSchema = z.string().describe("Relative to the project, with `/` between names.");

export const fileSchema = z.strictObject({
  path: pathSchema,
  content: z.string(),
  encoding: z.enum(["utf8", "base64"]).default("utf8").describe("How `content` spells the file's bytes."),
});
export type EncodedFile = z.output<typeof fileSchema>;

export const editFields = {
  write: z.array(fileSchema).max(LIMITS.files).default([]).describe("Files to add or replace."),
  remove: z.array(pathSchema).max(LIMITS.files).default([]).describe("Paths of files to remove."),
};
export type EncodedEdits = { write: EncodedFile[]; remove: string[] };
