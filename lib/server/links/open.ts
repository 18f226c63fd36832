import { encodeFiles } from "@/lib/api/encoding";
import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import { projectUrl } from "@/lib/api/pages";
import type { Shared } from "@/lib/api/resources/links";
import type { Files } from "@/lib/files/files";
import { followedPaths, only } from "@/lib/links/carried";
import type { Prisma } from "../database/generated/client";
import { database } from "../database/shared";
import { sha256 } from "../hash";
import { findRevision } from "../revisions";
import { readFiles } from "../trees";

type Row = Prisma.LinkGetPayload<{ include: { project: true } }>;

const gone = (why: string): ApiError => new ApiError("not_found", `${why} Ask whoever sent it for a new link.`);

/** `visitor` is null for someone who is not signed in. */
export async function openLink(visitor: Person | null, secret: string): Promise<Shared> {
  const link = await findWorkingLink(secret);
  const { id, casePath, follows, project } = link;
  const isInTeam = visitor !== null && (await isMember(project.teamId, visitor.id));
  if (link.audience === "team" && !isInTeam) {
    if (!visitor) throw new ApiError("unauthenticated", "This link is for the members of a team. Sign in to open it.");
    throw new ApiError(
      "forbidden",
      "This link is for a team that you are not in. Ask to be invited, or for another link.",
    );
  }

  const revision = await findRevision(project, follows ? "latest" : link.revision);
  return {
    id,
    name: project.name,
    casePath,
    follows,
    revision: revision.number,
    expiresAt: link.expiresAt?.toISOString() ?? null,
    projectUrl: isInTeam ? projectUrl(project.id) : null,
    files: encodeFiles(carriedBy(link, revision.number, await readFiles(database(), revision.id))),
  };
}

async function findWorkingLink(secret: string): Promise<Row> {
  const link = await database().link.findUnique({ where: { secretHash: sha256(secret) }, include: { project: true } });
  if (!link) throw new ApiError("not_found", "There is no such link. Check that all of it was copied.");
  if (link.revokedAt) throw gone("This link was revoked.");
  if (link.expiresAt && link.expiresAt <= new Date()) throw gone("This link has expired.");
  // Otherwise whoever leaves a team could go on reading its new work.
  if (link.follows && link.audience === "anyone" && !(await isMember(link.project.teamId, link.authorId))) {
    throw gone("Whoever made this link has left the project's team.");
  }
  return link;
}

function carriedBy({ casePath, neededPaths, revision: madeFrom }: Row, revision: number, files: Files): Files {
  if (casePath === null) return files;
  if (!files.has(casePath)) throw gone("The case that this link follows has been renamed or deleted.");
  return only(files, revision === madeFrom ? neededPaths : followedPaths(files, casePath, neededPaths));
}

async function isMember(teamId: string, userId: string): Promise<boolean> {
  return (await database().membership.count({ where: { teamId, userId } })) > 0;
}
