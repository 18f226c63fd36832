import { HOLDERS, may, type Permission, type Role } from "@/lib/api/access";
import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import type { Team } from "@/lib/api/resources/teams";
import type { Caller } from "../accounts/caller";
import { recordEvent } from "../audit";
import type { Team as TeamRow } from "../database/generated/client";
import { database } from "../database/shared";
import { newId } from "../random";
import { settings } from "../settings";

export function describeTeam({ id, name, requiresReview }: TeamRow, role: Role): Team {
  return { id, name, requiresReview, role };
}

export async function teamsOf(userId: string): Promise<Team[]> {
  const memberships = await database().membership.findMany({
    where: { userId },
    orderBy: { createdAt: "asc" },
    include: { team: true },
  });
  return memberships.map(({ team, role }) => describeTeam(team, role));
}

/** To someone outside a team, it does not exist. */
export async function findTeam(user: Person, teamId: string, permission: Permission): Promise<Team> {
  const where = { teamId_userId: { teamId, userId: user.id } };
  const membership = await database().membership.findUnique({ where, include: { team: true } });
  if (!membership) throw new ApiError("not_found", "You are in no such team. Check the link, or ask to be invited.");
  const team = describeTeam(membership.team, membership.role);
  checkPermission(team, permission);
  return team;
}

export function checkPermission({ name, role }: Team, permission: Permission): void {
  if (may(role, permission)) return;
  const holders = HOLDERS[permission].join(" or ");
  throw new ApiError("forbidden", `Your role in ${name} is ${role}, and this takes ${holders}. Ask one of its owners.`);
}

/** A team's owner can invite, so free teams would be sign-up by the back door. */
export function mayCreateTeams(caller: Caller): boolean {
  return caller.isServerOwner || settings().openSignUp;
}

export async function createTeam(caller: Caller, name: string): Promise<Team> {
  if (!mayCreateTeams(caller)) throw new ApiError("forbidden", "Only the server's owner can make a team. Ask them.");
  const id = newId();
  await database().$transaction(async (client) => {
    await client.team.create({ data: { id, name } });
    await client.membership.create({ data: { id: newId(), teamId: id, userId: caller.id, role: "owner" } });
    await recordEvent(client, caller, { teamId: id, action: "team.created", summary: `made the team ${name}` });
  });
  return findTeam(caller, id, "manage");
}

/** Where a new project goes if the caller names no team. */
export async function defaultTeam(caller: Caller): Promise<Team> {
  const team = (await teamsOf(caller.id)).find(({ role }) => may(role, "edit"));
  if (team) return team;
  if (mayCreateTeams(caller)) return createTeam(caller, caller.name);
  throw new ApiError("forbidden", "You are in no team where you may edit. Ask a team's owner to make you an editor.");
}

export async function changeTeam(
  actor: Person,
  team: Team,
  { name, requiresReview }: Partial<Pick<Team, "name" | "requiresReview">>,
): Promise<Team> {
  await database().$transaction(async (client) => {
    await client.team.update({ where: { id: team.id }, data: { name, requiresReview } });
    const record = (summary: string) =>
      recordEvent(client, actor, { teamId: team.id, action: "team.changed", summary });
    if (name !== undefined && name !== team.name) await record(`renamed the team to ${name}`);
    if (requiresReview === !team.requiresReview)
      await record(`turned required review ${requiresReview ? "on" : "off"}`);
  });
  return findTeam(actor, team.id, "read");
}
