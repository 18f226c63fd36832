import type { Person } from "@/lib/api/fields";
import type { Page } from "@/lib/api/paging";
import type { AuditEvent, AuditQuery } from "@/lib/api/resources/audit";
import { PERSON } from "./accounts/people";
import type { Client } from "./database/database";
import { database } from "./database/shared";
import { highestFirst, pageOf } from "./paging";

interface NewEvent {
  teamId: string;
  projectId?: string;
  /** What it was done to, such as a member or a review. */
  subjectId?: string;
  action: `${string}.${string}`;
  /** Words that follow the actor's name, such as "removed Kim". */
  summary: string;
}

/** Pass the transaction that makes the change, so that neither is kept without the other. */
export async function recordEvent(client: Client, actor: Person, event: NewEvent): Promise<void> {
  await client.auditEvent.create({ data: { ...event, actorId: actor.id } });
}

export async function listEvents(teamId: string, query: AuditQuery): Promise<Page<AuditEvent>> {
  const page = highestFirst("id", query);
  const rows = await database().auditEvent.findMany({
    ...page,
    where: { ...page.where, teamId, projectId: query.projectId, subjectId: query.subjectId },
    include: { actor: PERSON },
    omit: { teamId: true, actorId: true },
  });
  return pageOf(
    rows,
    query,
    ({ id }) => id,
    (row) => ({ ...row, createdAt: row.createdAt.toISOString() }),
  );
}
