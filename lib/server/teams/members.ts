import type { Role } from "@/lib/api/access";
import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import type { Page, PageQuery } from "@/lib/api/paging";
import type { Member } from "@/lib/api/resources/teams";
import { PERSON, realEmail } from "../accounts/people";
import { recordEvent } from "../audit";
import { database } from "../database/shared";
import { newestFirst, pageOf, timeCursor } from "../paging";
import { findTeam } from "./teams";

export async function listMembers(teamId: string, query: PageQuery): Promise<Page<Member>> {
  const page = newestFirst("createdAt", query);
  const where = { ...page.where, teamId };
  return pageOf(
    await database().membership.findMany({ ...page, where, include: { user: true } }),
    query,
    ({ createdAt, id }) => timeCursor(createdAt, id),
    ({ user: { id, name, email }, role, createdAt }) => ({
      id,
      name,
      email: realEmail(email),
      role,
      joinedAt: createdAt.toISOString(),
    }),
  );
}

export async function leaveTeam(user: Person, teamId: string): Promise<void> {
  await findTeam(user, teamId, "read");
  await setRole(user, teamId, user.id, null);
}

/** A role of null removes the member. */
export async function setRole(actor: Person, teamId: string, userId: string, role: Role | null): Promise<void> {
  await database().$transaction(async (client) => {
    // Two owners who demote each other at once would otherwise leave none.
    await client.$executeRaw`SELECT FROM "Team" WHERE id = ${teamId} FOR NO KEY UPDATE`;
    const where = { teamId_userId: { teamId, userId } };
    const member = await client.membership.findUnique({ where, include: { user: PERSON } });
    if (!member) throw new ApiError("not_found", "The team has no such member. They may have been removed already.");
    if (member.role === role) return;

    if (role) await client.membership.update({ where, data: { role } });
    else await client.membership.delete({ where });
    if ((await client.membership.count({ where: { teamId, role: "owner" } })) === 0) {
      throw new ApiError("conflict", "A team needs an owner. Make someone else an owner first.");
    }
    const { name } = member.user;
    const removal = userId === actor.id ? "left the team" : `removed ${name}`;
    await recordEvent(client, actor, {
      teamId,
      subjectId: userId,
      action: role ? "member.changed" : "member.removed",
      summary: role ? `changed ${name} from ${member.role} to ${role}` : removal,
    });
  });
}
