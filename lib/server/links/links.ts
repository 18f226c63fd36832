import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import { linkUrl } from "@/lib/api/pages";
import type { Page, PageQuery } from "@/lib/api/paging";
import type { Link, MadeLink, NewLink } from "@/lib/api/resources/links";
import type { Project } from "@/lib/api/resources/projects";
import { isCasePath } from "@/lib/case/case";
import { carriedPaths } from "@/lib/links/carried";
import { PERSON } from "../accounts/people";
import { recordEvent } from "../audit";
import type { Prisma } from "../database/generated/client";
import { database } from "../database/shared";
import { sha256 } from "../hash";
import { newestFirst, pageOf, timeCursor } from "../paging";
import { newId, newSecret } from "../random";
import { findRevision } from "../revisions";
import { readFiles } from "../trees";

const include = { author: PERSON };
type Row = Prisma.LinkGetPayload<{ include: typeof include }>;

export async function createLink(author: Person, project: Project, wanted: NewLink): Promise<MadeLink> {
  const { audience, casePath, follows, seconds } = wanted;
  const { id: revisionId, number: revision } = await findRevision(project, wanted.revision ?? "latest");
  if (follows && revision !== project.latestRevision) {
    const remedy = `Look over the files of revision ${project.latestRevision}, and share that.`;
    throw new ApiError("stale_base", `A link that follows starts from the latest revision. ${remedy}`);
  }
  const files = await readFiles(database(), revisionId);
  if (casePath !== null && !(isCasePath(casePath) && files.has(casePath))) {
    throw new ApiError("not_found", `Revision ${revision} has no case at that path. Save the case, and then share it.`);
  }

  const [id, secret, paths] = [newId(), newSecret(), [...carriedPaths(files, casePath)]];
  const expiresAt = seconds === undefined ? null : new Date(Date.now() + seconds * 1000);
  const terms = { audience, casePath, revision, follows, expiresAt, neededPaths: casePath === null ? [] : paths };
  return database().$transaction(async (client) => {
    const data = { id, secretHash: sha256(secret), projectId: project.id, authorId: author.id, ...terms };
    const row = await client.link.create({ data, include });
    const summary = `made a link to ${inWords(terms)}`;
    await recordEvent(client, author, { ...about(project, id), action: "link.created", summary });
    return { ...describe(row), url: linkUrl(secret), paths };
  });
}

export async function listLinks(project: Project, query: PageQuery): Promise<Page<Link>> {
  const page = newestFirst("createdAt", query);
  const unexpired = { OR: [{ expiresAt: null }, { expiresAt: { gt: new Date() } }] };
  const where = { projectId: project.id, revokedAt: null, AND: [page.where, unexpired] };
  const rows = await database().link.findMany({ ...page, where, include });
  return pageOf(rows, query, ({ createdAt, id }) => timeCursor(createdAt, id), describe);
}

export async function revokeLink(actor: Person, project: Project, id: string): Promise<void> {
  await database().$transaction(async (client) => {
    const where = { id, projectId: project.id, revokedAt: null };
    const [row] = await client.link.updateManyAndReturn({ where, data: { revokedAt: new Date() } });
    if (!row) throw new ApiError("not_found", "The project has no such link, or it is revoked already.");
    const summary = `revoked a link to ${inWords(row)}`;
    await recordEvent(client, actor, { ...about(project, id), action: "link.revoked", summary });
  });
}

function about(project: Project, linkId: string) {
  return { teamId: project.team.id, projectId: project.id, subjectId: linkId };
}

function inWords({
  casePath,
  follows,
  revision,
  audience,
}: Pick<Link, "casePath" | "follows" | "revision" | "audience">) {
  const version = follows ? "following the latest" : `at revision ${revision}`;
  return `${casePath ?? "the project"}, ${version}, for ${audience === "team" ? "the team" : "anyone who has it"}`;
}

function describe({ id, audience, casePath, revision, follows, author, createdAt, expiresAt }: Row): Link {
  const times = { createdAt: createdAt.toISOString(), expiresAt: expiresAt?.toISOString() ?? null };
  return { id, audience, casePath, revision, follows, author, ...times };
}
