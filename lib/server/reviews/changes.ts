import { Dependencies } from "@/lib/dependencies/dependencies";
import { type CaseHashes, type ChangedCase, caseHashes, changedCases } from "@/lib/review/changed-cases";
import type { Client } from "../database/database";
import { readFiles } from "../trees";

const MOST_REVISIONS_KEPT = 500;

/** A revision never changes, so its hashes are kept, with the last used last. Stored ones would outlive their rules. */
const kept = new Map<string, CaseHashes>();

export async function hashesOf(client: Client, projectId: string, number: number): Promise<CaseHashes> {
  const key = `${projectId}/${number}`;
  const hashes = kept.get(key) ?? (await computeHashes(client, projectId, number));
  kept.delete(key);
  kept.set(key, hashes);
  const [oldest] = kept.keys();
  if (oldest && kept.size > MOST_REVISIONS_KEPT) kept.delete(oldest);
  return hashes;
}

async function computeHashes(client: Client, projectId: string, number: number): Promise<CaseHashes> {
  const { id } = await client.revision.findUniqueOrThrow({ where: { projectId_number: { projectId, number } } });
  return caseHashes(new Dependencies(await readFiles(client, id)));
}

export async function changesOf(
  client: Client,
  { projectId, base, revision }: { projectId: string; base: number; revision: number },
): Promise<ChangedCase[]> {
  return changedCases(await hashesOf(client, projectId, base), await hashesOf(client, projectId, revision));
}
