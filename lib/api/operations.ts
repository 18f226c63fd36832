import { z } from "zod";
import type { ErrorCode } from "./error";
import {
  folderEditsSchema,
  folderSchema,
  folderVersionSchema,
  healthSchema,
  newProjectSchema,
  newRevisionSchema,
  projectSchema,
  revisionPageSchema,
  revisionSchema,
  revisionSummarySchema,
} from "./schemas";

/** One route's contract. The handler validates by it, and the OpenAPI document is made from it. */
export interface Operation {
  method: "GET" | "POST" | "PATCH";
  path: string;
  summary: string;
  access: "public";
  params?: z.ZodObject;
  query?: z.ZodObject;
  body?: z.ZodObject;
  status: 200 | 201;
  response: z.ZodType;
  /** Beyond those that any route, or any route with input, can give. */
  errors?: readonly ErrorCode[];
}

const count = z.coerce.number().pipe(z.int32().min(1));
const ofProject = z.object({ projectId: z.string() });

export const OPERATIONS = {
  checkHealth: {
    method: "GET",
    path: "/api/health",
    summary: "Check that the server and its database are ready",
    access: "public",
    status: 200,
    response: healthSchema,
    errors: ["unavailable"],
  },
  describeApi: {
    method: "GET",
    path: "/api/openapi.json",
    summary: "Get this document",
    access: "public",
    status: 200,
    response: z.looseObject({ openapi: z.string() }),
  },
  createProject: {
    method: "POST",
    path: "/api/projects",
    summary: "Save files as revision 1 of a new project",
    access: "public",
    body: newProjectSchema,
    status: 201,
    response: projectSchema,
  },
  readProject: {
    method: "GET",
    path: "/api/projects/{projectId}",
    summary: "Get a project",
    access: "public",
    params: ofProject,
    status: 200,
    response: projectSchema,
  },
  listRevisions: {
    method: "GET",
    path: "/api/projects/{projectId}/revisions",
    summary: "List a project's revisions",
    access: "public",
    params: ofProject,
    query: z.object({
      limit: z.coerce.number().pipe(z.int().min(1).max(200)).default(50),
      before: count.optional().describe("Only revisions with a lower number."),
    }),
    status: 200,
    response: revisionPageSchema,
  },
  addRevision: {
    method: "POST",
    path: "/api/projects/{projectId}/revisions",
    summary: "Save edits to the latest revision as the next one",
    access: "public",
    params: ofProject,
    body: newRevisionSchema,
    status: 201,
    response: revisionSummarySchema,
    errors: ["stale_base"],
  },
  readRevision: {
    method: "GET",
    path: "/api/projects/{projectId}/revisions/{number}",
    summary: "Get a revision with its files",
    access: "public",
    params: ofProject.extend({ number: z.union([count, z.literal("latest")]) }),
    status: 200,
    response: revisionSchema,
  },
  readFolder: {
    method: "GET",
    path: "/api/folder",
    summary: "Get the files of the folder under `serve DIR`",
    access: "public",
    status: 200,
    response: folderSchema,
    errors: ["not_found", "too_large"],
  },
  editFolder: {
    method: "PATCH",
    path: "/api/folder",
    summary: "Write edits to the folder under `serve DIR`",
    access: "public",
    body: folderEditsSchema,
    status: 200,
    response: folderVersionSchema,
    errors: ["not_found", "stale_base"],
  },
} as const satisfies Record<string, Operation>;
