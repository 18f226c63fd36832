import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import type { Page, PageQuery } from "@/lib/api/paging";
import type { Project } from "@/lib/api/resources/projects";
import { anchorSchema, type NewThread, THREAD_LIMITS, type Thread } from "@/lib/api/resources/threads";
import { mention } from "@/lib/table/text";
import { PERSON } from "../accounts/people";
import type { Client } from "../database/database";
import type { Prisma } from "../database/generated/client";
import { database } from "../database/shared";
import { highestFirst, pageOf } from "../paging";
import { findReview } from "./reviews";
import { inTurn } from "./turn";

const include = { comments: { include: { author: PERSON }, orderBy: { id: "asc" } } } as const;
type Row = Prisma.ThreadGetPayload<{ include: typeof include }>;

interface Address {
  number: number;
  threadId: number;
}

function describe(row: Row): Thread {
  const { id, quote, revision, isResolved } = row;
  const comments = row.comments.map(({ id, author, text, createdAt }) => ({
    id,
    author,
    text,
    createdAt: createdAt.toISOString(),
  }));
  return { id, anchor: anchorSchema.parse(row), quote, revision, isResolved, comments };
}

async function findThread(client: Client, project: Project, { number, threadId }: Address): Promise<Row> {
  const where = { id: threadId, review: { projectId: project.id, number } };
  const row = await client.thread.findUnique({ where, include });
  if (row) return row;
  throw new ApiError("not_found", `Review ${number} has no such thread. Check the link.`);
}

export async function listThreads(project: Project, number: number, query: PageQuery): Promise<Page<Thread>> {
  const { id: reviewId } = await findReview(database(), project.id, number);
  const page = highestFirst("id", query);
  const rows = await database().thread.findMany({ ...page, where: { ...page.where, reviewId }, include });
  return pageOf(rows, query, ({ id }) => id, describe);
}

export async function startThread(caller: Person, project: Project, number: number, given: NewThread): Promise<Thread> {
  const { anchor, quote, text } = given;
  const threadId = await inTurn(caller, project, async ({ client, record }) => {
    const review = await findReview(client, project.id, number);
    const revision = { projectId: project.id, number: anchor.side === "before" ? review.base : review.revision };
    if ((await client.revisionFile.count({ where: { path: anchor.path, revision } })) === 0) {
      throw new ApiError("invalid", `Revision ${revision.number} has no file ${mention(anchor.path)}. Look again.`);
    }
    const comments = { create: { authorId: caller.id, text } };
    const data = { ...anchor, quote, reviewId: review.id, revision: review.revision, comments };
    const { id } = await client.thread.create({ data });
    await record(review, "commented", `started a thread on ${anchor.path} in`);
    return id;
  });
  return describe(await findThread(database(), project, { number, threadId }));
}

export async function addComment(caller: Person, project: Project, address: Address, text: string): Promise<Thread> {
  await inTurn(caller, project, async ({ client, record }) => {
    const { id, reviewId, path, comments } = await findThread(client, project, address);
    if (comments.length >= THREAD_LIMITS.comments) {
      throw new ApiError("conflict", `A thread holds at most ${THREAD_LIMITS.comments} comments. Start another.`);
    }
    const data = { isResolved: false, comments: { create: { authorId: caller.id, text } } };
    await client.thread.update({ where: { id }, data });
    await record({ ...address, id: reviewId }, "commented", `replied on ${path} in`);
  });
  return describe(await findThread(database(), project, address));
}

export async function resolveThread(
  caller: Person,
  project: Project,
  address: Address,
  isResolved: boolean,
): Promise<Thread> {
  await inTurn(caller, project, async ({ client, record }) => {
    const thread = await findThread(client, project, address);
    if (thread.isResolved === isResolved) return;
    await client.thread.update({ where: { id: thread.id }, data: { isResolved } });
    const action = isResolved ? "resolved" : "reopened";
    await record({ ...address, id: thread.reviewId }, action, `${action} a thread on ${thread.path} in`);
  });
  return describe(await findThread(database(), project, address));
}
