import { z } from "zod";
import { ROLES } from "../access";
import { doneSchema, idSchema, nameSchema, ofTeam, personSchema, timeSchema } from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";

export const roleSchema = z.enum(ROLES);
const requiresReview = z.boolean().describe("Whether authors are barred from approving their own changes.");

export const teamSchema = z.object({
  id: idSchema,
  name: z.string(),
  requiresReview,
  role: roleSchema.describe("The caller's role in it."),
});
export type Team = z.output<typeof teamSchema>;

const memberSchema = personSchema.extend({ email: z.string().nullable(), role: roleSchema, joinedAt: timeSchema });
export type Member = z.output<typeof memberSchema>;

const ofMember = ofTeam.extend({ userId: idSchema });

export const TEAM_OPERATIONS = {
  createTeam: {
    method: "POST",
    path: "/api/teams",
    summary: "Make a team. While sign-up is closed, only the server's owner may",
    access: "account",
    body: z.strictObject({ name: nameSchema }),
    status: 201,
    response: teamSchema,
  },
  readTeam: {
    method: "GET",
    path: "/api/teams/{teamId}",
    summary: "Get a team",
    access: "read",
    params: ofTeam,
    status: 200,
    response: teamSchema,
  },
  changeTeam: {
    method: "PATCH",
    path: "/api/teams/{teamId}",
    summary: "Change a team's settings",
    access: "manage",
    params: ofTeam,
    body: z.strictObject({ name: nameSchema, requiresReview }).partial(),
    status: 200,
    response: teamSchema,
  },
  listMembers: {
    method: "GET",
    path: "/api/teams/{teamId}/members",
    summary: "List a team's members, newest first",
    access: "read",
    params: ofTeam,
    query: pageQuery,
    status: 200,
    response: pageSchema(memberSchema),
  },
  changeRole: {
    method: "PATCH",
    path: "/api/teams/{teamId}/members/{userId}",
    summary: "Change a member's role",
    access: "manage",
    params: ofMember,
    body: z.strictObject({ role: roleSchema }),
    status: 200,
    response: doneSchema,
    errors: ["conflict"],
  },
  removeMember: {
    method: "DELETE",
    path: "/api/teams/{teamId}/members/{userId}",
    summary: "Remove a member from a team",
    access: "manage",
    params: ofMember,
    status: 200,
    response: doneSchema,
    errors: ["conflict"],
  },
  leaveTeam: {
    method: "DELETE",
    path: "/api/account/teams/{teamId}",
    summary: "Leave a team. Its last owner cannot",
    access: "session",
    params: ofTeam,
    status: 200,
    response: doneSchema,
    errors: ["not_found", "conflict"],
  },
} as const satisfies Operations;
