import { HOLDERS } from "@/lib/api/access";
import type { Person } from "@/lib/api/fields";
import type { Page, PageQuery } from "@/lib/api/paging";
import type { InboxItem } from "@/lib/api/resources/reviews";
import { database } from "../database/shared";
import { newestFirst, pageOf, timeCursor } from "../paging";
import { describeReview, WITH_AUTHORS } from "./reviews";

export async function listInbox(caller: Person, query: PageQuery): Promise<Page<InboxItem>> {
  const page = newestFirst("updatedAt", query);
  const members = { some: { userId: caller.id, role: { in: [...HOLDERS.review] } } };
  const rows = await database().review.findMany({
    ...page,
    where: { ...page.where, state: "open", project: { team: { members } } },
    include: {
      ...WITH_AUTHORS,
      project: { select: { id: true, name: true, team: true } },
      threads: {
        where: { isResolved: false },
        select: { comments: { select: { authorId: true }, orderBy: { id: "asc" } } },
      },
    },
  });
  const { items, next } = pageOf(
    rows,
    query,
    ({ updatedAt, id }) => timeCursor(updatedAt, id),
    (row) => row,
  );

  const waiting: InboxItem[] = [];
  for (const row of items) {
    const { cases, ...summary } = await describeReview(database(), caller, row);
    const { team, ...project } = row.project;
    const isAuthor = summary.authors.some(({ id }) => id === caller.id);
    const unjudged = cases.filter(({ state }) => state === "pending" || state === "lapsed");
    const tasks = {
      toJudge: unjudged.filter(({ isOwn }) => !(isOwn && team.requiresReview)).length,
      toMend: cases.filter(({ state, isOwn }) => state === "rejected" && isOwn).length,
      toAnswer: row.threads
        .map(({ comments }) => comments.map(({ authorId }) => authorId))
        .filter((voices) => (isAuthor || voices.includes(caller.id)) && voices.at(-1) !== caller.id).length,
      toComplete: isAuthor && cases.every(({ state }) => state === "accepted"),
    };
    if (Object.values(tasks).some(Boolean)) waiting.push({ ...summary, project, ...tasks });
  }
  return { items: waiting, next };
}
