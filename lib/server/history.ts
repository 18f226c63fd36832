import { encodeContent } from "@/lib/api/encoding";
import type { Person } from "@/lib/api/fields";
import type { Page } from "@/lib/api/paging";
import type { Project } from "@/lib/api/resources/projects";
import type { ChangeQuery, FileChange, RevisionSummary } from "@/lib/api/resources/revisions";
import { database } from "./database/shared";
import { pageByPath } from "./paging";
import { addRevision, findRevision } from "./revisions";
import { readContents, readTree, type Tree } from "./trees";

export async function treeAt(project: Project, number: number | "latest"): Promise<Tree> {
  return number === 0 ? new Map() : readTree(database(), (await findRevision(project, number)).id);
}

function differing(before: Tree, after: Tree): string[] {
  const paths = new Set([...before.keys(), ...after.keys()]);
  return [...paths].filter((path) => before.get(path)?.hash !== after.get(path)?.hash);
}

export async function listChanges(
  project: Project,
  to: number | "latest",
  query: ChangeQuery,
): Promise<Page<FileChange>> {
  const after = await treeAt(project, to);
  const before = await treeAt(project, query.from ?? (to === "latest" ? project.latestRevision : to) - 1);
  const { items: paths, next } = pageByPath(differing(before, after), query);
  const [old, current] = [await readContents(database(), before, paths), await readContents(database(), after, paths)];
  const encoded = (content: Uint8Array | undefined) => (content ? encodeContent(content) : null);
  return {
    items: paths.map((path) => ({ path, before: encoded(old.get(path)), after: encoded(current.get(path)) })),
    next,
  };
}

/** Saves an earlier revision's files as the next revision, so that the history loses nothing. */
export async function restoreRevision(
  author: Person,
  project: Project,
  number: number | "latest",
  base: number,
): Promise<RevisionSummary> {
  const wanted = await treeAt(project, number);
  const paths = differing(await treeAt(project, "latest"), wanted);
  const contents = await readContents(database(), wanted, paths);
  const edits = new Map(paths.map((path) => [path, contents.get(path) ?? null]));
  return addRevision(author, project, {
    base,
    edits,
    message: `Restore revision ${number === "latest" ? base : number}`,
  });
}
