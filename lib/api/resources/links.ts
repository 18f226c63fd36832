import { z } from "zod";
import {
  doneSchema,
  fileSchema,
  idSchema,
  ofProject,
  pathSchema,
  personSchema,
  revisionNumberSchema,
  timeSchema,
} from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";

const LONGEST_LIFE_SECONDS = 3650 * 86_400;

const audience = z.enum(["team", "anyone"]).describe("Who can open it, of those who have it.");
export type Audience = z.output<typeof audience>;
const casePath = pathSchema.nullable().describe("The one case that it shares. Null for the whole project.");
const follows = z.boolean().describe("Whether it shows the latest revision, and not the one that it was made from.");

const newLinkSchema = z.strictObject({
  audience,
  casePath: casePath.default(null),
  revision: revisionNumberSchema.optional().describe("The latest by default. A link that follows takes no other."),
  follows: follows.default(false),
  seconds: z
    .int()
    .min(1)
    .max(LONGEST_LIFE_SECONDS)
    .optional()
    .describe("How long it works. Without it, until revoked."),
});
export type NewLink = z.output<typeof newLinkSchema>;

const linkSchema = z.object({
  id: idSchema,
  audience,
  casePath,
  revision: revisionNumberSchema.describe("The revision that it was made from."),
  follows,
  author: personSchema,
  createdAt: timeSchema,
  expiresAt: timeSchema.nullable(),
});
export type Link = z.output<typeof linkSchema>;

const madeLinkSchema = linkSchema.extend({
  url: z.string().describe("The link's path and fragment. It is given only this once."),
  paths: z.array(pathSchema).describe("The files that it carries."),
});
export type MadeLink = z.output<typeof madeLinkSchema>;

const sharedSchema = linkSchema.pick({ id: true, casePath: true, follows: true, expiresAt: true }).extend({
  name: z.string().describe("The project's."),
  revision: revisionNumberSchema.describe("The revision that the files are from."),
  projectUrl: z.string().nullable().describe("The project's own page. Null unless the caller is in its team."),
  files: z.array(fileSchema),
});
export type Shared = z.output<typeof sharedSchema>;

export const LINK_OPERATIONS = {
  createLink: {
    method: "POST",
    path: "/api/projects/{projectId}/links",
    summary: "Make a link to a case or to the project",
    access: "edit",
    params: ofProject,
    body: newLinkSchema,
    status: 201,
    response: madeLinkSchema,
    errors: ["stale_base"],
  },
  listLinks: {
    method: "GET",
    path: "/api/projects/{projectId}/links",
    summary: "List a project's links that have neither expired nor been revoked, newest first",
    access: "edit",
    params: ofProject,
    query: pageQuery,
    status: 200,
    response: pageSchema(linkSchema),
  },
  revokeLink: {
    method: "DELETE",
    path: "/api/projects/{projectId}/links/{linkId}",
    summary: "Revoke a link",
    access: "edit",
    params: ofProject.extend({ linkId: idSchema }),
    status: 200,
    response: doneSchema,
  },
  openLink: {
    // The secret is in a body, because proxies log addresses.
    method: "POST",
    path: "/api/links/open",
    summary: "Get the files that a link shares. A team's link also takes a member's session or token",
    access: "public",
    body: z.strictObject({ secret: z.string().describe("What follows the `#` of the link.") }),
    status: 200,
    response: sharedSchema,
    errors: ["unauthenticated", "forbidden", "not_found"],
  },
} as const satisfies Operations;
