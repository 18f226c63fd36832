import { randomBytes } from "node:crypto";
import { ApiError } from "@/lib/api/error";
import { projectUrl } from "@/lib/api/pages";
import type { Project } from "@/lib/api/schemas";
import type { Files } from "@/lib/files/files";
import type { Project as ProjectRow } from "./database/generated/client";
import { database } from "./database/shared";
import { editTree, writeTree } from "./trees";

const ID_BYTES = 16;
const ID = /^[0-9a-f]{32}$/;

export async function createProject(name: string, files: Files): Promise<Project> {
  const tree = editTree(new Map(), files);
  const id = randomBytes(ID_BYTES).toString("hex");
  await database().$transaction(async (client) => {
    await client.project.create({ data: { id, name, latestRevision: 1 } });
    const revision = await client.revision.create({ data: { projectId: id, number: 1 } });
    await writeTree(client, revision.id, tree);
  });
  // Read back, because PGlite's adapter does not report a commit that fails.
  return describe(await database().project.findUniqueOrThrow({ where: { id } }));
}

export async function findProject(id: string): Promise<Project> {
  const project = ID.test(id) ? await database().project.findUnique({ where: { id } }) : null;
  if (!project) throw new ApiError("not_found", "This server has no such project. Check the link.");
  return describe(project);
}

function describe({ id, name, createdAt, latestRevision }: ProjectRow): Project {
  return { id, name, createdAt: createdAt.toISOString(), latestRevision, url: projectUrl(id) };
}
