import { z } from "zod";
import {
  countSchema,
  editFields,
  fileSchema,
  ofProject,
  pathSchema,
  personSchema,
  revisionNumberSchema,
  timeSchema,
} from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";
import { messageSchema, projectSchema } from "./projects";

export const revisionSummarySchema = z.object({
  number: revisionNumberSchema.describe("Counts from 1 in each project."),
  author: personSchema,
  message: z.string(),
  createdAt: timeSchema,
  url: z.string().describe("The path of the page that opens this revision."),
});
export type RevisionSummary = z.output<typeof revisionSummarySchema>;

const revisionSchema = revisionSummarySchema.extend({ project: projectSchema, files: z.array(fileSchema) });
export type Revision = z.output<typeof revisionSchema>;

const sideSchema = fileSchema.omit({ path: true }).nullable().describe("Null where the file is not there.");
const fileChangeSchema = z.object({ path: pathSchema, before: sideSchema, after: sideSchema });
export type FileChange = z.output<typeof fileChangeSchema>;

const changeQuery = pageQuery.extend({
  from: z.coerce
    .number()
    .pipe(z.int32().min(0))
    .optional()
    .describe("Without it, the revision before. 0 has no files."),
});
export type ChangeQuery = z.output<typeof changeQuery>;

const ofRevision = ofProject.extend({ number: z.union([countSchema, z.literal("latest")]) });
export const baseSchema = revisionNumberSchema.describe(
  "The revision that the caller saw. It must still be the latest.",
);

export const REVISION_OPERATIONS = {
  listRevisions: {
    method: "GET",
    path: "/api/projects/{projectId}/revisions",
    summary: "List a project's revisions, newest first",
    access: "read",
    params: ofProject,
    query: pageQuery,
    status: 200,
    response: pageSchema(revisionSummarySchema),
  },
  addRevision: {
    method: "POST",
    path: "/api/projects/{projectId}/revisions",
    summary: "Save edits to the latest revision as the next one",
    access: "edit",
    params: ofProject,
    body: z.strictObject({ base: baseSchema, message: messageSchema, ...editFields }),
    status: 201,
    response: revisionSummarySchema,
    errors: ["stale_base"],
  },
  readRevision: {
    method: "GET",
    path: "/api/projects/{projectId}/revisions/{number}",
    summary: "Get a revision with its files",
    access: "read",
    params: ofRevision,
    status: 200,
    response: revisionSchema,
  },
  listChanges: {
    method: "GET",
    path: "/api/projects/{projectId}/revisions/{number}/changes",
    summary: "List the files that differ between any other revision and this one, by path",
    access: "read",
    params: ofRevision,
    query: changeQuery,
    status: 200,
    response: pageSchema(fileChangeSchema),
  },
  restoreRevision: {
    method: "POST",
    path: "/api/projects/{projectId}/revisions/{number}/restoration",
    summary: "Save this revision's files as the next revision",
    access: "edit",
    params: ofRevision,
    body: z.strictObject({ base: baseSchema }),
    status: 201,
    response: revisionSummarySchema,
    errors: ["stale_base"],
  },
} as const satisfies Operations;
