import type { Person } from "@/lib/api/fields";
import type { Client } from "../database/database";
import { changesOf } from "./changes";

/** Who wrote what a revision has beyond the accepted one. A save builds on the revision before it, and a push does not. */
export async function authorsUpTo(client: Client, projectId: string, accepted: number, number: number) {
  const revisions = await client.revision.findMany({
    where: { projectId, number: { lte: number, ...(number >= accepted && { gt: accepted }) } },
    orderBy: { number: "desc" },
    select: { authorId: true, isPushed: true },
  });
  const lastPush = revisions.findIndex(({ isPushed }) => isPushed);
  return revisions.slice(0, lastPush < 0 ? undefined : lastPush + 1).map(({ authorId }) => authorId);
}

/** The hashes of the changes that someone has up for review. They are theirs on whatever branch they turn up. */
export async function ownChanges(client: Client, user: Person, projectId: string, base: number): Promise<Set<string>> {
  const reviews = await client.review.findMany({
    where: { projectId, base, authors: { some: { userId: user.id } } },
  });
  const hashes = new Set<string>();
  for (const review of reviews) for (const { hash } of await changesOf(client, review)) hashes.add(hash);
  return hashes;
}
