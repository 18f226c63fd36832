import type { Role } from "@/lib/api/access";
import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import { invitationUrl } from "@/lib/api/pages";
import type { Page, PageQuery } from "@/lib/api/paging";
import type { Invitation } from "@/lib/api/resources/invitations";
import type { Team } from "@/lib/api/resources/teams";
import { recordEvent } from "../audit";
import type { Client } from "../database/database";
import type { Invitation as InvitationRow } from "../database/generated/client";
import { database } from "../database/shared";
import { inDays } from "../expiry";
import { sha256 } from "../hash";
import { newestFirst, pageOf, timeCursor } from "../paging";
import { newId, newSecret } from "../random";
import { describeTeam } from "./teams";

const INVITATION_DAYS = 7;

const gone = (): ApiError =>
  new ApiError("not_found", "This invitation was used or revoked, or has expired. Ask for a new link.");

export function invite(actor: Person, teamId: string, role: Role, note: string): Promise<Invitation & { url: string }> {
  const secret = newSecret();
  return database().$transaction(async (client) => {
    const row = await client.invitation.create({
      data: { id: newId(), secretHash: sha256(secret), teamId, role, note, expiresAt: inDays(INVITATION_DAYS) },
    });
    const summary = `invited ${note || "someone"} as ${role}`;
    await recordEvent(client, actor, { teamId, subjectId: row.id, action: "invitation.created", summary });
    return { ...describe(row), url: invitationUrl(secret) };
  });
}

export async function listInvitations(teamId: string, query: PageQuery): Promise<Page<Invitation>> {
  const page = newestFirst("createdAt", query);
  const where = { ...page.where, teamId, expiresAt: { gt: new Date() } };
  const rows = await database().invitation.findMany({ ...page, where });
  return pageOf(rows, query, ({ createdAt, id }) => timeCursor(createdAt, id), describe);
}

export async function revokeInvitation(actor: Person, teamId: string, id: string): Promise<void> {
  await database().$transaction(async (client) => {
    if ((await client.invitation.deleteMany({ where: { id, teamId } })).count === 0) throw gone();
    const summary = "revoked an invitation";
    await recordEvent(client, actor, { teamId, subjectId: id, action: "invitation.revoked", summary });
  });
}

/** The team that an invitation leads to, with the role that it gives. */
export async function findInvitation(client: Client, secret: string): Promise<Team> {
  const where = { secretHash: sha256(secret), expiresAt: { gt: new Date() } };
  const invitation = await client.invitation.findUnique({ where, include: { team: true } });
  if (!invitation) throw gone();
  return describeTeam(invitation.team, invitation.role);
}

export function join(user: Person, secret: string): Promise<Team> {
  return database().$transaction((client) => redeemInvitation(client, user, secret));
}

export async function redeemInvitation(transaction: Client, user: Person, secret: string): Promise<Team> {
  const team = await findInvitation(transaction, secret);
  const { id: teamId, role } = team;
  // Of two who follow one link at once, only one deletes it.
  if ((await transaction.invitation.deleteMany({ where: { secretHash: sha256(secret) } })).count === 0) throw gone();
  const data = { id: newId(), teamId, userId: user.id, role };
  if ((await transaction.membership.createMany({ data, skipDuplicates: true })).count === 0) {
    throw new ApiError("conflict", `You are in ${team.name} already. The link still works for someone else.`);
  }
  const summary = `joined as ${role}`;
  await recordEvent(transaction, user, { teamId, subjectId: user.id, action: "member.joined", summary });
  return team;
}

function describe({ id, role, note, expiresAt }: InvitationRow): Invitation {
  return { id, role, note, expiresAt: expiresAt.toISOString() };
}
