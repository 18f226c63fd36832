import type { Person } from "@/lib/api/fields";
import type { Page } from "@/lib/api/paging";
import type { ListedProject, ProjectQuery } from "@/lib/api/resources/projects";
import type { Prisma } from "./database/generated/client";
import { database } from "./database/shared";
import { newestFirst, pageOf, timeCursor } from "./paging";
import { describeProject, withPeople } from "./projects";

type Condition = Prisma.ProjectWhereInput;

/** Prisma passes the text to LIKE as it is, where `%` and `_` would match anything. */
const holding = (text: string) => ({ contains: text.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" as const });

const MATCHING = {
  name: (text) => ({ name: holding(text) }),
  view: (text) => ({ views: { some: { name: holding(text) } } }),
  owner: (text) => ({ owner: { OR: [{ id: text }, { email: text.toLowerCase() }, { name: holding(text) }] } }),
  tag: (text) => ({ tags: { has: text.toLowerCase() } }),
} satisfies Record<string, (text: string) => Condition>;

export async function listProjects(user: Person, query: ProjectQuery): Promise<Page<ListedProject>> {
  const page = newestFirst("savedAt", query);
  const conditions: Condition[] = [
    page.where,
    { teamId: query.teamId, team: { members: { some: { userId: user.id } } } },
  ];
  for (const field of ["view", "owner", "tag"] as const)
    if (query[field]) conditions.push(MATCHING[field](query[field]));
  for (const word of query.search?.match(/\S+/g) ?? []) {
    conditions.push({ OR: Object.values(MATCHING).map((matching) => matching(word)) });
  }
  const include = { ...withPeople(user), views: { select: { name: true } } };
  const rows = await database().project.findMany({ ...page, where: { AND: conditions }, include });
  const listed = pageOf(
    rows,
    query,
    ({ savedAt, id }) => timeCursor(savedAt, id),
    (row) => {
      const project = describeProject(row);
      return project ? [{ ...project, views: [...new Set(row.views.map(({ name }) => name))].sort() }] : [];
    },
  );
  return { ...listed, items: listed.items.flat() };
}
