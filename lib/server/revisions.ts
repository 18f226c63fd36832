import { encodeFiles } from "@/lib/api/encoding";
import { ApiError } from "@/lib/api/error";
import { projectUrl } from "@/lib/api/pages";
import type { Project, Revision, RevisionPage, RevisionSummary } from "@/lib/api/schemas";
import type { Edits } from "@/lib/files/files";
import type { Revision as RevisionRow } from "./database/generated/client";
import { database } from "./database/shared";
import { editTree, readFiles, readTree, writeTree } from "./trees";

export async function readRevision(project: Project, number: number | "latest"): Promise<Revision> {
  const revision = await findRevision(project, number === "latest" ? project.latestRevision : number);
  return { ...summarise(revision), project, files: encodeFiles(await readFiles(database(), revision.id)) };
}

export async function listRevisions(project: Project, limit: number, before?: number): Promise<RevisionPage> {
  const rows = await database().revision.findMany({
    where: { projectId: project.id, number: { lt: before } },
    orderBy: { number: "desc" },
    take: limit,
  });
  const oldest = rows.at(-1)?.number ?? 1;
  return { revisions: rows.map(summarise), next: oldest > 1 ? oldest : null };
}

export async function addRevision(project: Project, base: number, edits: Edits): Promise<RevisionSummary> {
  if (base !== project.latestRevision) throw staleBase(base);
  const tree = editTree(await readTree(database(), (await findRevision(project, base)).id), edits);
  const number = base + 1;
  const { id } = await database().$transaction(async (client) => {
    const where = { id: project.id, latestRevision: base };
    const { count } = await client.project.updateMany({ where, data: { latestRevision: number } });
    if (count === 0) throw staleBase(base);
    const revision = await client.revision.create({ data: { projectId: project.id, number } });
    await writeTree(client, revision.id, tree);
    return revision;
  });
  // Read back, because PGlite's adapter does not report a commit that fails.
  return summarise(await database().revision.findUniqueOrThrow({ where: { id } }));
}

async function findRevision({ id, latestRevision }: Project, number: number): Promise<RevisionRow> {
  const revision = await database().revision.findUnique({ where: { projectId_number: { projectId: id, number } } });
  if (!revision)
    throw new ApiError("not_found", `The project has no revision ${number}. Its latest is ${latestRevision}.`);
  return revision;
}

function staleBase(base: number): ApiError {
  return new ApiError("stale_base", `Revision ${base} is not the project's latest. Read the latest, and merge.`);
}

function summarise({ projectId, number, createdAt }: RevisionRow): RevisionSummary {
  return { number, createdAt: createdAt.toISOString(), url: projectUrl(projectId, number) };
}
