import { z } from "zod";
import { doneSchema, idSchema, lineSchema, ofTeam, timeSchema } from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";
import { roleSchema, teamSchema } from "./teams";

const invitationSchema = z.object({ id: idSchema, role: roleSchema, note: z.string(), expiresAt: timeSchema });
export type Invitation = z.output<typeof invitationSchema>;

export const invitationSecretSchema = z.string().describe("The last part of an invitation's link.");

export const INVITATION_OPERATIONS = {
  invite: {
    method: "POST",
    path: "/api/teams/{teamId}/invitations",
    summary: "Make a link that lets one person join a team",
    access: "manage",
    params: ofTeam,
    body: z.strictObject({ role: roleSchema, note: lineSchema.default("").describe("Whom it is for.") }),
    status: 201,
    response: invitationSchema.extend({ url: z.string().describe("The link's path. It is given only this once.") }),
  },
  listInvitations: {
    method: "GET",
    path: "/api/teams/{teamId}/invitations",
    summary: "List the invitations that can still be used, newest first",
    access: "manage",
    params: ofTeam,
    query: pageQuery,
    status: 200,
    response: pageSchema(invitationSchema),
  },
  revokeInvitation: {
    method: "DELETE",
    path: "/api/teams/{teamId}/invitations/{invitationId}",
    summary: "Revoke an invitation",
    access: "manage",
    params: ofTeam.extend({ invitationId: idSchema }),
    status: 200,
    response: doneSchema,
  },
  join: {
    method: "POST",
    path: "/api/account/teams",
    summary: "Use an invitation to join its team",
    access: "session",
    body: z.strictObject({ invitation: invitationSecretSchema }),
    status: 201,
    response: teamSchema,
    errors: ["not_found", "conflict"],
  },
} as const satisfies Operations;
