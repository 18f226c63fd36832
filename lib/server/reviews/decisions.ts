import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import type { Project } from "@/lib/api/resources/projects";
import type { NewVerdict, Review } from "@/lib/api/resources/reviews";
import { counted } from "@/lib/table/text";
import type { Client } from "../database/database";
import { readTree } from "../trees";
import { describeReview, findReview, type ReviewRow, readReview } from "./reviews";
import { inTurn, type Turn } from "./turn";

async function findOpen(client: Client, project: Project, number: number): Promise<ReviewRow> {
  const review = await findReview(client, project.id, number);
  if (review.state === "open") return review;
  throw new ApiError("conflict", `Review ${number} is ${review.state}. Request another.`);
}

export async function judgeCase(
  caller: Person,
  project: Project,
  number: number,
  verdict: NewVerdict,
): Promise<Review> {
  const { path, hash, decision } = verdict;
  await inTurn(caller, project, async ({ client, record }) => {
    const review = await findOpen(client, project, number);
    const found = (await describeReview(client, caller, review)).cases.find((each) => each.path === path);
    if (found?.hash !== hash) {
      throw new ApiError("stale_base", "The case has changed since you looked at it. Look again, and then decide.");
    }
    if (decision === "accepted" && found.isOwn && project.team.requiresReview) {
      const reason = `${project.team.name} requires review, and you are an author of this change.`;
      throw new ApiError("forbidden", `${reason} Ask someone else to accept it.`);
    }
    if (found.verdicts.some((each) => each.reviewer.id === caller.id && each.decision === decision)) return;
    const data = { path, hash, decision, reviewId: review.id, reviewerId: caller.id, isOwn: found.isOwn };
    await client.verdict.create({ data });
    await record(review, decision, `${decision} ${path} at revision ${review.revision} in`);
  });
  return readReview(caller, project, number);
}

export async function completeReview(
  caller: Person,
  project: Project,
  number: number,
  seen: Pick<Review, "revision" | "base">,
): Promise<Review> {
  await inTurn(caller, project, async (turn) => {
    const { client, record } = turn;
    const review = await findOpen(client, project, number);
    if (review.revision !== seen.revision || review.base !== seen.base) {
      throw new ApiError("stale_base", "The review has changed since you looked at it. Look again.");
    }
    const waiting = (await describeReview(client, caller, review)).cases.filter(({ state }) => state !== "accepted");
    if (waiting.length > 0) {
      throw new ApiError("conflict", `The review has ${counted(waiting.length, "case")} that no one has accepted yet.`);
    }
    await client.project.update({ where: { id: project.id }, data: { acceptedRevision: review.revision } });
    await end(client, review, "completed");
    await record(review, "completed", `made revision ${review.revision} the accepted one by completing`);
    await moveOthersOn(turn, review);
  });
  return readReview(caller, project, number);
}

/** The other reviews are now compared with the new revision. One that it holds whole, as after a merge, is done. */
async function moveOthersOn({ client, record }: Turn, { projectId, base, revision }: ReviewRow): Promise<void> {
  const treeOf = async (number: number) => {
    const { id } = await client.revision.findUniqueOrThrow({ where: { projectId_number: { projectId, number } } });
    return readTree(client, id);
  };
  const [old, accepted] = [await treeOf(base), await treeOf(revision)];
  for (const other of await client.review.findMany({ where: { projectId, state: "open" } })) {
    const own = await treeOf(other.revision);
    const edited = [...old.keys(), ...own.keys()].filter((path) => old.get(path)?.hash !== own.get(path)?.hash);
    if (edited.length > 0 && edited.every((path) => accepted.get(path)?.hash === own.get(path)?.hash)) {
      await end(client, other, "completed");
      await record(other, "completed", `accepted revision ${revision}, which holds all of`);
    } else {
      await client.review.update({ where: { id: other.id }, data: { base: revision } });
    }
  }
}

export async function closeReview(caller: Person, project: Project, number: number): Promise<Review> {
  await inTurn(caller, project, async ({ client, record }) => {
    const review = await findOpen(client, project, number);
    await end(client, review, "closed");
    await record(review, "closed", "closed");
  });
  return readReview(caller, project, number);
}

async function end(client: Client, { id }: { id: string }, state: "completed" | "closed"): Promise<void> {
  const now = new Date();
  await client.review.update({ where: { id }, data: { state, endedAt: now, updatedAt: now } });
}
