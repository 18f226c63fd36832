import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import { reviewUrl } from "@/lib/api/pages";
import type { Project } from "@/lib/api/resources/projects";
import type { Review, ReviewQuery, ReviewSummary, Standing } from "@/lib/api/resources/reviews";
import { Dependencies } from "@/lib/dependencies/dependencies";
import { checkTree, sizesOf } from "@/lib/files/check";
import type { Files } from "@/lib/files/files";
import { caseHashes, changedCases } from "@/lib/review/changed-cases";
import { PERSON } from "../accounts/people";
import type { Client } from "../database/database";
import type { Prisma } from "../database/generated/client";
import { database } from "../database/shared";
import { highestFirst, pageOf } from "../paging";
import { ownChanges } from "./authors";
import { changesOf, hashesOf } from "./changes";
import { judged } from "./verdicts";

export const WITH_AUTHORS = { authors: { select: { user: PERSON }, orderBy: { user: { name: "asc" } } } } as const;
export type ReviewRow = Prisma.ReviewGetPayload<{ include: typeof WITH_AUTHORS }>;

export async function findReview(client: Client, projectId: string, number: number): Promise<ReviewRow> {
  const where = { projectId_number: { projectId, number } };
  const row = await client.review.findUnique({ where, include: WITH_AUTHORS });
  if (row) return row;
  throw new ApiError("not_found", `The project has no review ${number}. Check the link.`);
}

export function findOpenReview(client: Client, projectId: string, branch: string): Promise<ReviewRow | null> {
  return client.review.findFirst({ where: { projectId, branch, state: "open" }, include: WITH_AUTHORS });
}

export async function acceptedRevision(client: Client, projectId: string): Promise<number> {
  return (await client.project.findUniqueOrThrow({ where: { id: projectId } })).acceptedRevision;
}

function summarise(row: ReviewRow): ReviewSummary {
  const { id, projectId, number, title, branch, state, revision, base } = row;
  const [authors, updatedAt] = [row.authors.map(({ user }) => user), row.updatedAt.toISOString()];
  return { id, number, title, branch, state, revision, base, authors, updatedAt, url: reviewUrl(projectId, number) };
}

export async function describeReview(client: Client, caller: Person, row: ReviewRow): Promise<Review> {
  const own = await ownChanges(client, caller, row.projectId, row.base);
  const claims = new Map([
    ...row.claimedPassing.map((path) => [path, "passed"] as const),
    ...row.claimedFailing.map((path) => [path, "failed"] as const),
  ]);
  const cases = await judged(client, await changesOf(client, row), { ...row, reviewId: row.id });
  return {
    ...summarise(row),
    cases: cases.map((each) => ({ ...each, claim: claims.get(each.path) ?? null, isOwn: own.has(each.hash) })),
  };
}

export async function readReview(caller: Person, project: Project, number: number): Promise<Review> {
  return describeReview(database(), caller, await findReview(database(), project.id, number));
}

export async function listReviews({ id: projectId }: Project, query: ReviewQuery) {
  const page = highestFirst("number", query);
  const where = { ...page.where, projectId, state: query.state, branch: query.branch };
  const rows = await database().review.findMany({ ...page, where, include: WITH_AUTHORS });
  return {
    ...pageOf(rows, query, ({ number }) => number, summarise),
    acceptedRevision: await acceptedRevision(database(), projectId),
  };
}

export async function readStanding({ id: projectId }: Project, files: Files, branch: string): Promise<Standing> {
  checkTree(sizesOf(files));
  const client = database();
  const base = await acceptedRevision(client, projectId);
  const changes = changedCases(await hashesOf(client, projectId, base), caseHashes(new Dependencies(files)));
  const review = await findOpenReview(client, projectId, branch);
  const cases = await judged(client, changes, { projectId, reviewId: review?.id });
  return { base, cases, review: review && summarise(review) };
}
