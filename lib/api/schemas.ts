import { z } from "zod";
import { LIMITS } from "@/lib/files/limits";
import { type ErrorCode, STATUS_OF } from "./error";

const path = z.string().describe("Relative to the project, with `/` between names.");
const revisionNumber = z.int32().min(1);
const projectName = z
  .string()
  .trim()
  .min(1)
  .max(LIMITS.nameLength)
  .refine((name) => !/[\p{Cc}\p{Cs}]/u.test(name), "A name is one line of text, with no control characters");

export const fileSchema = z.strictObject({
  path,
  content: z.string(),
  encoding: z.enum(["utf8", "base64"]).default("utf8").describe("How `content` spells the file's bytes."),
});
export type EncodedFile = z.output<typeof fileSchema>;

const edits = {
  write: z.array(fileSchema).max(LIMITS.files).default([]).describe("Files to add or replace."),
  remove: z.array(path).max(LIMITS.files).default([]).describe("Paths of files to remove."),
};
export type EncodedEdits = { write: EncodedFile[]; remove: string[] };

export const errorSchema = z.object({
  error: z.object({
    code: z.enum(Object.keys(STATUS_OF) as ErrorCode[]),
    message: z.string().describe("What is wrong and what to do, for a person to read."),
  }),
});

export const healthSchema = z.object({ status: z.literal("ok"), version: z.string() });

export const revisionSummarySchema = z.object({
  number: revisionNumber.describe("Counts from 1 in each project."),
  createdAt: z.iso.datetime(),
  url: z.string().describe("The path of the page that opens this revision."),
});
export type RevisionSummary = z.output<typeof revisionSummarySchema>;

export const projectSchema = z.object({
  id: z.string().describe("Random, and listed nowhere: keep it."),
  name: z.string(),
  createdAt: z.iso.datetime(),
  latestRevision: revisionNumber,
  url: z.string().describe("The path of the page that opens the latest revision."),
});
export type Project = z.output<typeof projectSchema>;

export const revisionSchema = revisionSummarySchema.extend({ project: projectSchema, files: z.array(fileSchema) });
export type Revision = z.output<typeof revisionSchema>;

export const revisionPageSchema = z.object({
  revisions: z.array(revisionSummarySchema).describe("Newest first."),
  next: revisionNumber.nullable().describe("Pass it as `before` for the next page. Null on the last page."),
});
export type RevisionPage = z.output<typeof revisionPageSchema>;

export const newProjectSchema = z.strictObject({ name: projectName, files: z.array(fileSchema).max(LIMITS.files) });

export const newRevisionSchema = z.strictObject({
  base: revisionNumber.describe("The revision that the edits were made to. It must still be the latest."),
  ...edits,
});

export const folderVersionSchema = z.object({
  version: z.string().describe("Changes whenever a file's path or content does."),
});

export const folderSchema = folderVersionSchema.extend({
  id: z.string().describe("The same each time that this folder is served."),
  name: z.string(),
  files: z.array(fileSchema),
  skipped: z
    .array(z.object({ path, reason: z.string() }))
    .describe("Files that are not ignored, and yet cannot be in a project."),
});
export type Folder = z.output<typeof folderSchema>;

export const folderEditsSchema = z.strictObject({
  id: z.string().optional().describe("The folder's id. If given, no other folder is written to."),
  base: z.string().describe("The version that the edits were made to. The folder must still have it."),
  ...edits,
});
