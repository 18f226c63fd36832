import { ApiError } from "@/lib/api/error";
import { checkTree } from "@/lib/files/check";
import type { Edits, Files } from "@/lib/files/files";
import { checkPath } from "@/lib/files/paths";
import type { Client } from "./database/database";
import { sha256 } from "./hash";

/** A revision's files by path. An entry carries its content only if that may not be stored yet. */
export type Tree = ReadonlyMap<string, { hash: string; size: number; content?: Uint8Array }>;

export async function readTree(client: Client, revisionId: number): Promise<Tree> {
  const files = await client.revisionFile.findMany({
    where: { revisionId },
    select: { path: true, blob: { select: { hash: true, size: true } } },
  });
  return new Map(files.map(({ path, blob }) => [path, blob]));
}

export async function readFiles(client: Client, revisionId: number): Promise<Files> {
  const files = await client.revisionFile.findMany({
    where: { revisionId },
    select: { path: true, blob: { select: { content: true } } },
  });
  // Sorted here, because the database's order depends on its locale.
  return new Map(files.sort((a, b) => (a.path < b.path ? -1 : 1)).map(({ path, blob }) => [path, blob.content]));
}

/** The contents of those of the paths that the tree has, in the order given. */
export async function readContents(client: Client, tree: Tree, paths: readonly string[]): Promise<Files> {
  const wanted = paths.flatMap((path) => {
    const entry = tree.get(path);
    return entry ? [{ path, hash: entry.hash }] : [];
  });
  const blobs = await client.blob.findMany({ where: { hash: { in: wanted.map(({ hash }) => hash) } } });
  const contents = new Map(blobs.map(({ hash, content }) => [hash, content]));
  return new Map(
    wanted.map(({ path, hash }) => {
      const content = contents.get(hash);
      if (!content) throw new ApiError("not_found", "The project has just been deleted.");
      return [path, content];
    }),
  );
}

/** Throws a `UserError` unless the result can be a project. */
export function editTree(base: Tree, edits: Edits): Tree {
  const tree = new Map(base);
  for (const [path, content] of edits) {
    checkPath(path);
    if (content) tree.set(path, { hash: sha256(content), size: content.length, content });
    else tree.delete(path);
  }
  checkTree(new Map([...tree].map(([path, { size }]) => [path, size])));
  return tree;
}

export async function writeTree(client: Client, revisionId: number, tree: Tree): Promise<void> {
  const blobs = [...tree.values()].flatMap(({ hash, size, content }) =>
    content ? [{ hash, size, content: new Uint8Array(content) }] : [],
  );
  // In one order for everyone, or two saves that share blobs could each wait for the other.
  blobs.sort((a, b) => a.hash.localeCompare(b.hash));
  await client.blob.createMany({ data: blobs, skipDuplicates: true });
  await client.revisionFile.createMany({
    data: [...tree].map(([path, { hash }]) => ({ revisionId, path, blobHash: hash })),
  });
}
