import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import type { Page } from "@/lib/api/paging";
import type { CaseDetail, CaseQuery, CaseSummary } from "@/lib/api/resources/cases";
import type { Project } from "@/lib/api/resources/projects";
import type { RevisionSummary } from "@/lib/api/resources/revisions";
import { CASE_SUFFIX, isCasePath } from "@/lib/case/case";
import { readCase } from "@/lib/case/read-case";
import { referencesOf } from "@/lib/dependencies/case-references";
import { formatProblem } from "@/lib/problem/problem";
import { database } from "./database/shared";
import { treeAt } from "./history";
import { pageByPath } from "./paging";
import { addRevision } from "./revisions";
import { readContents, type Tree } from "./trees";

interface Saving {
  base: number;
  message?: string;
}

export async function listCases(project: Project, query: CaseQuery): Promise<Page<CaseSummary>> {
  const tree = await treeAt(project, query.revision ?? "latest");
  const { items: paths, next } = pageByPath([...tree.keys()].filter(isCasePath), query);
  const contents = await readContents(database(), tree, paths);
  return { items: [...contents].map(([path, content]) => summarise(path, content)), next };
}

export async function readCaseAt(
  project: Project,
  path: string,
  revision = project.latestRevision,
): Promise<CaseDetail> {
  const tree = await treeAt(project, revision);
  const content = isCasePath(path) ? (await readContents(database(), tree, [path])).get(path) : undefined;
  if (!content) throw noSuchCase(path);
  const { problems } = await check(tree, path, content);
  return { ...summarise(path, content), revision, content: new TextDecoder().decode(content), problems };
}

/** Unlike a plain save, it refuses a file that is not a valid case. */
export async function writeCase(
  author: Person,
  project: Project,
  path: string,
  { content, ...saving }: Saving & { content: Uint8Array },
): Promise<RevisionSummary> {
  if (!isCasePath(path)) throw new ApiError("invalid", `A case's path ends with ${CASE_SUFFIX}. Rename it.`);
  const { problems } = await check(await treeAt(project, "latest"), path, content);
  const error = problems.find(({ severity }) => severity === "error");
  if (error) throw new ApiError("invalid", formatProblem(error));
  return addRevision(author, project, { ...saving, edits: new Map([[path, content]]) });
}

export async function removeCase(
  author: Person,
  project: Project,
  path: string,
  base: number,
): Promise<RevisionSummary> {
  if (!isCasePath(path) || !(await treeAt(project, "latest")).has(path)) throw noSuchCase(path);
  return addRevision(author, project, { base, edits: new Map([[path, null]]) });
}

function summarise(path: string, content: Uint8Array): CaseSummary {
  const named = referencesOf(path, content);
  return { path, view: named?.view ?? null, function: named?.function ?? null, dataFiles: named?.tables ?? [] };
}

async function check(tree: Tree, path: string, content: Uint8Array) {
  const data = await readContents(database(), tree, summarise(path, content).dataFiles);
  return readCase(path, content, (file) => data.get(file));
}

function noSuchCase(path: string): ApiError {
  return new ApiError("not_found", `The revision has no case ${path}. List its cases to see their paths.`);
}
