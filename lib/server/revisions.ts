import { encodeFiles } from "@/lib/api/encoding";
import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import { projectUrl } from "@/lib/api/pages";
import type { Page, PageQuery } from "@/lib/api/paging";
import type { Project } from "@/lib/api/resources/projects";
import type { Revision, RevisionSummary } from "@/lib/api/resources/revisions";
import type { Edits } from "@/lib/files/files";
import { counted } from "@/lib/table/text";
import { PERSON } from "./accounts/people";
import type { Prisma } from "./database/generated/client";
import { database } from "./database/shared";
import { highestFirst, pageOf } from "./paging";
import { editTree, readFiles, readTree, type Tree, writeTree } from "./trees";
import { indexViews } from "./view-names";

const include = { author: PERSON };
type Row = Prisma.RevisionGetPayload<{ include: typeof include }>;

export async function findRevision(
  { id, latestRevision }: Pick<Project, "id" | "latestRevision">,
  wanted: number | "latest",
): Promise<Row> {
  const number = wanted === "latest" ? latestRevision : wanted;
  const where = { projectId_number: { projectId: id, number } };
  const revision = await database().revision.findUnique({ where, include });
  if (revision) return revision;
  throw new ApiError("not_found", `The project has no revision ${number}. Its latest is ${latestRevision}.`);
}

export async function readRevision(project: Project, number: number | "latest"): Promise<Revision> {
  const revision = await findRevision(project, number);
  return { ...summarise(revision), project, files: encodeFiles(await readFiles(database(), revision.id)) };
}

export async function listRevisions(project: Project, query: PageQuery): Promise<Page<RevisionSummary>> {
  const page = highestFirst("number", query);
  const where = { ...page.where, projectId: project.id };
  const rows = await database().revision.findMany({ ...page, where, include });
  return pageOf(rows, query, ({ number }) => number, summarise);
}

interface NewRevision {
  base: number;
  edits: Edits;
  message?: string;
  isPushed?: boolean;
}

export async function addRevision(
  author: Person,
  project: Project,
  { base, edits, message, isPushed }: NewRevision,
): Promise<RevisionSummary> {
  if (base !== project.latestRevision) throw staleBase(base);
  const before = await readTree(database(), (await findRevision(project, base)).id);
  const tree = editTree(before, edits);
  const number = base + 1;
  return database().$transaction(async (client) => {
    const where = { id: project.id, latestRevision: base };
    const { count } = await client.project.updateMany({ where, data: { latestRevision: number, savedAt: new Date() } });
    if (count === 0) throw staleBase(base);
    const data = {
      projectId: project.id,
      number,
      authorId: author.id,
      message: message || describeEdits(before, edits),
      isPushed,
    };
    const revision = await client.revision.create({ data, include });
    await writeTree(client, revision.id, tree);
    await indexViews(client, project.id, tree);
    return summarise(revision);
  });
}

/** The IDE asks for no message, and a history of blank lines would tell nothing. */
function describeEdits(before: Tree, edits: Edits): string {
  const [first, ...others] = [...edits.keys()].sort();
  if (first === undefined) return "";
  const verb = !edits.get(first) ? "Remove" : before.has(first) ? "Change" : "Add";
  const rest = others.length > 0 ? ` and ${counted(others.length, "other file")}` : "";
  return `${others.length > 0 ? "Change" : verb} ${first.split("/").at(-1)}${rest}`;
}

function staleBase(base: number): ApiError {
  return new ApiError("stale_base", `Revision ${base} is not the project's latest. Read the latest, and merge.`);
}

function summarise({ projectId, number, author, message, createdAt }: Row): RevisionSummary {
  return { number, author, message, createdAt: createdAt.toISOString(), url: projectUrl(projectId, number) };
}
