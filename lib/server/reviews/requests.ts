import { decodeFiles } from "@/lib/api/encoding";
import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import type { Project } from "@/lib/api/resources/projects";
import type { Push, Review, ReviewRequest } from "@/lib/api/resources/reviews";
import { checkTree, sizesOf } from "@/lib/files/check";
import type { Edits, Files } from "@/lib/files/files";
import { database } from "../database/shared";
import { sha256 } from "../hash";
import { findProject } from "../projects";
import { newId } from "../random";
import { addRevision, findRevision } from "../revisions";
import { readTree } from "../trees";
import { authorsUpTo } from "./authors";
import { hashesOf } from "./changes";
import { acceptedRevision, findOpenReview, readReview } from "./reviews";
import { inTurn } from "./turn";

/** Each attempt that fails has lost to a save that succeeded. */
const MOST_ATTEMPTS = 20;

interface Request extends ReviewRequest {
  revision: number;
  /** The revision that a pushed folder was made from. */
  base?: number;
}

export async function requestReview(caller: Person, project: Project, request: Request): Promise<Review> {
  const { id: projectId } = project;
  const { branch, title, claims, coauthors } = request;
  const { number: revision, message } = await findRevision(project, request.revision);
  const cases = await hashesOf(database(), projectId, revision);
  const claimed = (result: string) =>
    claims.flatMap((claim) => (claim.result === result && cases.has(claim.path) ? [claim.path] : []));

  const number = await inTurn(caller, project, async ({ client, record }) => {
    const base = await acceptedRevision(client, projectId);
    const open = await findOpenReview(client, projectId, branch);
    if (!open && revision === base) {
      throw new ApiError("conflict", `Revision ${base} is the accepted one. Save a change, and then ask for a review.`);
    }
    const isRepeat = open?.revision === revision && claims.length === 0;
    const data = {
      revision,
      title: title || open?.title || message || branch || `Changes by ${caller.name}`,
      updatedAt: new Date(),
      ...(!isRepeat && { claimedPassing: claimed("passed"), claimedFailing: claimed("failed") }),
    };
    const count = await client.review.count({ where: { projectId } });
    const review = open
      ? await client.review.update({ where: { id: open.id }, data })
      : await client.review.create({ data: { ...data, id: newId(), projectId, number: count + 1, branch, base } });

    const emails = coauthors.map((email) => email.toLowerCase());
    const named = await client.membership.findMany({
      where: { teamId: project.team.id, user: { email: { in: emails } } },
    });
    const authors = [
      caller.id,
      ...named.map(({ userId }) => userId),
      ...(await authorsUpTo(client, projectId, base, revision)),
      ...(await authorsUpTo(client, projectId, base, request.base ?? base)),
    ];
    await client.reviewAuthor.createMany({
      data: authors.map((userId) => ({ reviewId: review.id, userId })),
      skipDuplicates: true,
    });
    if (!open) await record(review, "opened", `put revision ${revision} up for`);
    else if (open.revision !== revision) await record(review, "updated", `brought revision ${revision} into`);
    return review.number;
  });
  return readReview(caller, project, number);
}

export async function push(caller: Person, seen: Project, given: Push) {
  const files = decodeFiles(given.files);
  checkTree(sizesOf(files));
  for (let attempt = 1; ; attempt++) {
    const project = attempt === 1 ? seen : await findProject(caller, seen.id, "edit");
    const accepted = await acceptedRevision(database(), project.id);
    const open = await findOpenReview(database(), project.id, given.branch);
    let revision = await revisionWith(project, files, [accepted, open?.revision ?? accepted, project.latestRevision]);
    if (revision === accepted && !open) return { revision, review: null };
    if (!given.force && revision !== open?.revision) await refuseUnseenWork(project, given, open?.revision, revision);
    try {
      const { latestRevision: base } = project;
      const saved = { base, edits: await editsTo(project, base, files), message: given.message, isPushed: true };
      revision ??= (await addRevision(caller, project, saved)).number;
    } catch (error) {
      if (error instanceof ApiError && error.code === "stale_base" && attempt < MOST_ATTEMPTS) continue;
      throw error;
    }
    const moved = { ...project, latestRevision: Math.max(revision, project.latestRevision) };
    return { revision, review: await requestReview(caller, moved, { ...given, revision }) };
  }
}

/** What was pushed on another branch lives on in its review, but what was saved in the IDE may be nowhere else. */
async function refuseUnseenWork(project: Project, { base }: Push, reviewed?: number, reused?: number): Promise<void> {
  const latest = await findRevision(project, "latest");
  const isSaveUnseen = reused === undefined && !latest.isPushed && latest.number > (base ?? 1);
  const isReviewAhead = base !== undefined && reviewed !== undefined && reviewed > base;
  if (!isSaveUnseen && !isReviewAhead) return;
  const { author, number } = isSaveUnseen ? latest : await findRevision(project, reviewed as number);
  const remedy = `Run \`viewproof pull --revision ${number}\` first, or push with --force.`;
  throw new ApiError("stale_base", `This folder has not seen revision ${number}, by ${author.name}. ${remedy}`);
}

async function revisionWith(project: Project, files: Files, among: number[]): Promise<number | undefined> {
  for (const number of new Set(among)) if ((await editsTo(project, number, files)).size === 0) return number;
  return undefined;
}

async function editsTo(project: Project, number: number, files: Files): Promise<Edits> {
  const tree = await readTree(database(), (await findRevision(project, number)).id);
  return new Map([
    ...[...tree.keys()].filter((path) => !files.has(path)).map((path) => [path, null] as const),
    ...[...files].filter(([path, content]) => tree.get(path)?.hash !== sha256(content)),
  ]);
}
