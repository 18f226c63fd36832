import type { Permission } from "@/lib/api/access";
import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import { projectUrl } from "@/lib/api/pages";
import type { Project } from "@/lib/api/resources/projects";
import type { Files } from "@/lib/files/files";
import type { Caller } from "./accounts/caller";
import { PERSON } from "./accounts/people";
import { recordEvent } from "./audit";
import type { Prisma } from "./database/generated/client";
import { database } from "./database/shared";
import { newId } from "./random";
import { checkPermission, defaultTeam, describeTeam, findTeam } from "./teams/teams";
import { editTree, writeTree } from "./trees";
import { indexViews } from "./view-names";

interface NewProject {
  name: string;
  files: Files;
  teamId?: string;
  message?: string;
}

export async function createProject(caller: Caller, { name, files, teamId, message }: NewProject): Promise<Project> {
  const team = await (teamId === undefined ? defaultTeam(caller) : findTeam(caller, teamId, "edit"));
  const tree = editTree(new Map(), files);
  const id = newId();
  await database().$transaction(async (client) => {
    await client.project.create({ data: { id, name, teamId: team.id, ownerId: caller.id, latestRevision: 1 } });
    const revision = await client.revision.create({ data: { projectId: id, number: 1, authorId: caller.id, message } });
    await writeTree(client, revision.id, tree);
    await indexViews(client, id, tree);
    const summary = `made the project ${name}`;
    await recordEvent(client, caller, { teamId: team.id, projectId: id, action: "project.created", summary });
  });
  return findProject(caller, id, "read");
}

export async function changeProject(
  actor: Person,
  project: Project,
  { name = project.name, tags = project.tags }: Partial<Pick<Project, "name" | "tags">>,
): Promise<Project> {
  const { id, team } = project;
  await database().$transaction(async (client) => {
    await client.project.update({ where: { id }, data: { name, tags: [...new Set(tags)] } });
    if (name === project.name) return;
    const summary = `renamed the project ${project.name} to ${name}`;
    await recordEvent(client, actor, { teamId: team.id, projectId: id, action: "project.renamed", summary });
  });
  return findProject(actor, id, "read");
}

/** Its contents go too, unless another project has the same. */
export async function deleteProject(actor: Person, { id, name, team }: Project): Promise<void> {
  await database().$transaction(async (client) => {
    if ((await client.project.deleteMany({ where: { id } })).count === 0) return;
    // A save that has found a content to be stored already must not lose it before it can refer to it.
    await client.$executeRaw`LOCK TABLE "Blob" IN SHARE ROW EXCLUSIVE MODE`;
    await client.blob.deleteMany({ where: { files: { none: {} } } });
    const summary = `deleted the project ${name}`;
    await recordEvent(client, actor, { teamId: team.id, projectId: id, action: "project.deleted", summary });
  });
}

/** To someone outside its team, a project does not exist. */
export async function findProject(user: Person, id: string, permission: Permission): Promise<Project> {
  const row = await database().project.findUnique({ where: { id }, include: withPeople(user) });
  const project = row && describeProject(row);
  if (!project) {
    throw new ApiError("not_found", "None of your teams has such a project. Check the link, or ask to be invited.");
  }
  checkPermission(project.team, permission);
  return project;
}

export function withPeople(user: Person) {
  return { owner: PERSON, team: { include: { members: { where: { userId: user.id } } } } };
}

type Row = Prisma.ProjectGetPayload<{ include: ReturnType<typeof withPeople> }>;

/** Undefined unless the user is in the project's team. */
export function describeProject(row: Row): Project | undefined {
  const { id, name, team, owner, tags, createdAt, savedAt, latestRevision } = row;
  const [membership] = team.members;
  return (
    membership && {
      id,
      name,
      team: describeTeam(team, membership.role),
      owner,
      tags,
      createdAt: createdAt.toISOString(),
      savedAt: savedAt.toISOString(),
      latestRevision,
      url: projectUrl(id),
    }
  );
}
