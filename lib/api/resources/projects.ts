import { z } from "zod";
import { LIMITS } from "@/lib/files/limits";
import {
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
  readProject: {
    method: "GET",
    path: "/api/projects/{projectId}",
    summary: "Get a project",
    access: "read",
    params: ofProject,
    status: 200,
    response: projectSchema,
  },
} as const satisfies Operations;
