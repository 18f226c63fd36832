import { z } from "zod";
import { problemSchema } from "@/lib/problem/problem";
import { countSchema, ofProject, pathSchema, revisionNumberSchema } from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";
import { messageSchema } from "./projects";
import { baseSchema, revisionSummarySchema } from "./revisions";

const caseSummarySchema = z.object({
  path: pathSchema,
  view: z.string().nullable(),
  function: z.string().nullable().describe("As `module.name`, for a case that tests no view."),
  dataFiles: z.array(pathSchema).describe("The files that its tables are read from."),
});
export type CaseSummary = z.output<typeof caseSummarySchema>;

const contentSchema = z.string().describe("The case file's YAML.");

const caseSchema = caseSummarySchema.extend({
  revision: revisionNumberSchema,
  content: contentSchema,
  problems: z.array(problemSchema).describe("What is wrong with the file. The server does not run it."),
});
export type CaseDetail = z.output<typeof caseSchema>;

const atRevision = z.object({ revision: countSchema.optional().describe("Without it, the latest.") });
const caseQuery = pageQuery.extend(atRevision.shape);
export type CaseQuery = z.output<typeof caseQuery>;

const ofCase = ofProject.extend({ path: z.string().describe("The case file's path, with `/` written as `%2F`.") });

export const CASE_OPERATIONS = {
  listCases: {
    method: "GET",
    path: "/api/projects/{projectId}/cases",
    summary: "List a project's cases, by path",
    access: "read",
    params: ofProject,
    query: caseQuery,
    status: 200,
    response: pageSchema(caseSummarySchema),
  },
  readCase: {
    method: "GET",
    path: "/api/projects/{projectId}/cases/{path}",
    summary: "Get a case",
    access: "read",
    params: ofCase,
    query: atRevision,
    status: 200,
    response: caseSchema,
  },
  writeCase: {
    method: "PUT",
    path: "/api/projects/{projectId}/cases/{path}",
    summary: "Add or replace a case, as a new revision. A file that is not a valid case is refused",
    access: "edit",
    params: ofCase,
    body: z.strictObject({ base: baseSchema, content: contentSchema, message: messageSchema }),
    status: 201,
    response: revisionSummarySchema,
    errors: ["stale_base"],
  },
  removeCase: {
    method: "DELETE",
    path: "/api/projects/{projectId}/cases/{path}",
    summary: "Remove a case, as a new revision",
    access: "edit",
    params: ofCase,
    query: z.object({ base: z.coerce.number().pipe(baseSchema) }),
    status: 201,
    response: revisionSummarySchema,
    errors: ["stale_base"],
  },
} as const satisfies Operations;
