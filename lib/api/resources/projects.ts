import { z } from "zod";
import { LIMITS } from "@/lib/files/limits";
import {
  doneSchema,
  fileSchema,
  idSchema,
  lineSchema,
  nameSchema,
  ofProject,
  personSchema,
  revisionNumberSchema,
  timeSchema,
} from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";
import { teamSchema } from "./teams";

export const projectSchema = z.object({
  id: idSchema,
  name: z.string(),
  team: teamSchema,
  owner: personSchema,
  tags: z.array(z.string()),
  createdAt: timeSchema,
  savedAt: timeSchema,
  latestRevision: revisionNumberSchema,
  url: z.string().describe("The path of the page that opens the latest revision."),
});
export type Project = z.output<typeof projectSchema>;

const listedProjectSchema = projectSchema.extend({
  views: z.array(z.string()).describe("The views whose names the latest revision's Python spells out."),
});
export type ListedProject = z.output<typeof listedProjectSchema>;

const projectQuery = pageQuery.extend({
  search: lineSchema.optional().describe("Each word must match the name, a view, the owner or a tag."),
  view: lineSchema.optional().describe("Part of a view's name."),
  owner: lineSchema.optional().describe("Part of the owner's name, or their id or email address."),
  tag: lineSchema.optional(),
  teamId: idSchema.optional(),
});
export type ProjectQuery = z.output<typeof projectQuery>;

const tagSchema = nameSchema
  .toLowerCase()
  .max(40, "A tag has at most 40 characters")
  .regex(/^[^,"]*$/, "A tag has no comma or double quote");

export const messageSchema = lineSchema.default("").describe("What the revision changes, for the history.");

export const PROJECT_OPERATIONS = {
  createProject: {
    method: "POST",
    path: "/api/projects",
    summary: "Save files as revision 1 of a new project, in a team where the caller may edit",
    access: "account",
    body: z.strictObject({
      name: nameSchema,
      files: z.array(fileSchema).max(LIMITS.files),
      teamId: idSchema.optional().describe("Without it, the first of the caller's teams in which they may edit."),
      message: messageSchema,
    }),
    status: 201,
    response: projectSchema,
    errors: ["not_found"],
  },
  listProjects: {
    method: "GET",
    path: "/api/projects",
    summary: "List or search the projects of the caller's teams, last saved first",
    access: "account",
    query: projectQuery,
    status: 200,
    response: pageSchema(listedProjectSchema),
  },
  readProject: {
    method: "GET",
    path: "/api/projects/{projectId}",
    summary: "Get a project",
    access: "read",
    params: ofProject,
    status: 200,
    response: projectSchema,
  },
  changeProject: {
    method: "PATCH",
    path: "/api/projects/{projectId}",
    summary: "Change a project's name or tags",
    access: "edit",
    params: ofProject,
    body: z
      .strictObject({ name: nameSchema, tags: z.array(tagSchema).max(20, "A project has at most 20 tags") })
      .partial(),
    status: 200,
    response: projectSchema,
  },
  deleteProject: {
    method: "DELETE",
    path: "/api/projects/{projectId}",
    summary: "Delete a project with all of its revisions",
    access: "manage",
    params: ofProject,
    status: 200,
    response: doneSchema,
  },
} as const satisfies Operations;
