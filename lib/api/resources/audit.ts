import { z } from "zod";
import { idSchema, ofTeam, personSchema, timeSchema } from "../fields";
import type { Operations } from "../operation";
import { pageQuery, pageSchema } from "../paging";

const auditEventSchema = z.object({
  id: z.int(),
  createdAt: timeSchema,
  actor: personSchema,
  action: z.string().describe("The kind of event, such as `member.removed`."),
  summary: z.string().describe("What the actor did, in words that follow their name."),
  projectId: idSchema.nullable(),
  subjectId: idSchema.nullable().describe("What it was done to, such as a member or a review."),
});
export type AuditEvent = z.output<typeof auditEventSchema>;

const auditQuery = pageQuery.extend({ projectId: idSchema.optional(), subjectId: idSchema.optional() });
export type AuditQuery = z.output<typeof auditQuery>;

export const AUDIT_OPERATIONS = {
  listEvents: {
    method: "GET",
    path: "/api/teams/{teamId}/events",
    summary: "List a team's audit trail, newest first",
    access: "read",
    params: ofTeam,
    query: auditQuery,
    status: 200,
    response: pageSchema(auditEventSchema),
  },
} as const satisfies Operations;
