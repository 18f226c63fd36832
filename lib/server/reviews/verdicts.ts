import { HOLDERS } from "@/lib/api/access";
import type { JudgedCase, Verdict } from "@/lib/api/resources/reviews";
import type { ChangedCase } from "@/lib/review/changed-cases";
import { PERSON } from "../accounts/people";
import type { Client } from "../database/database";

interface Setting {
  projectId: string;
  /** Whose verdicts on other hashes show as earlier ones. */
  reviewId?: string;
  /** When the review ended, if it has. */
  endedAt?: Date | null;
}

/** Verdicts belong to a hash and not to a review, so they follow a change from its branch into the main one. */
export async function judged(
  client: Client,
  changes: readonly ChangedCase[],
  { projectId, reviewId = "", endedAt }: Setting,
): Promise<JudgedCase[]> {
  const team = await client.team.findFirstOrThrow({
    where: { projects: { some: { id: projectId } } },
    include: { members: { where: { role: { in: [...HOLDERS.review] } } } },
  });
  const rows = await client.verdict.findMany({
    where: {
      review: { projectId },
      createdAt: { lte: endedAt ?? undefined },
      OR: [{ hash: { in: changes.map(({ hash }) => hash) } }, { reviewId }],
    },
    include: { reviewer: PERSON },
    orderBy: { id: "asc" },
  });
  type Row = (typeof rows)[number];
  const byPath = new Map<string, Row[]>();
  for (const row of rows) byPath.set(row.path, [...(byPath.get(row.path) ?? []), row]);

  // Someone who has left could never take a rejection back.
  const counts = ({ decision, isOwn, reviewerId }: Row) =>
    decision === "accepted"
      ? !(isOwn && team.requiresReview && !endedAt)
      : team.members.some(({ userId }) => userId === reviewerId);

  return changes.map((change) => {
    const all = byPath.get(change.path) ?? [];
    const lastOfEach = new Map(all.filter(({ hash }) => hash === change.hash).map((row) => [row.reviewerId, row]));
    const verdicts = [...lastOfEach.values()].filter(counts).map(describe);
    const last = all.findLast(({ hash }) => hash !== change.hash);
    const earlier = last ? describe(last) : null;
    return { ...change, state: stateOf(verdicts, earlier), verdicts, earlier };
  });
}

function describe({ reviewer, decision, createdAt }: Omit<Verdict, "createdAt"> & { createdAt: Date }): Verdict {
  return { reviewer, decision, createdAt: createdAt.toISOString() };
}

function stateOf(verdicts: readonly Verdict[], earlier: Verdict | null): JudgedCase["state"] {
  if (verdicts.length === 0) return earlier?.decision === "accepted" ? "lapsed" : "pending";
  return verdicts.some(({ decision }) => decision === "rejected") ? "rejected" : "accepted";
}
