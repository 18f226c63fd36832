import { existsSync, mkdirSync } from "node:fs";
import { resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { decodeFiles } from "@/lib/api/encoding";
import { countSchema } from "@/lib/api/fields";
import { OPERATIONS } from "@/lib/api/operations";
import { checkTree, sizesOf } from "@/lib/files/check";
import { differingPaths, type Files, sameContent } from "@/lib/files/files";
import { UserError } from "@/lib/problem/user-error";
import { readFolder } from "@/lib/server/folder/read";
import { writeFolder } from "@/lib/server/folder/write";
import { counted } from "@/lib/table/text";
import { projectRoot } from "./project";
import { remember } from "./remote/memory";
import { projectOption, Remote, type RemoteOptions } from "./remote/remote";
import { indent } from "./terminal";

type Wanted = number | "latest" | "accepted";

interface Options extends RemoteOptions {
  revision: Wanted;
  force?: boolean;
}

export function pullCommand(): Command {
  return new Command("pull")
    .description("bring a revision to disk, and keep the folder's own changes")
    .argument("[DIR]", "the project's folder, which is made if need be")
    .addOption(projectOption())
    .option("--revision <N>", "a number, latest or accepted", parseRevision, "latest")
    .option("--force", "replace the files that have changed here too")
    .action(pull);
}

function parseRevision(text: string): Wanted {
  const wanted = text === "latest" || text === "accepted" ? text : countSchema.safeParse(text).data;
  if (wanted) return wanted;
  throw new InvalidArgumentError("Give a number, latest or accepted.");
}

async function pull(folder: string | undefined, options: Options): Promise<void> {
  const root = folder === undefined || existsSync(folder) ? projectRoot(folder) : resolve(folder);
  const remote = new Remote(root, options);
  const { number, files } = await download(remote, options.revision);
  const base: Files = remote.base === undefined ? new Map() : (await download(remote, remote.base)).files;
  const local: Files = existsSync(root) ? readFolder(root).files : new Map();

  const incoming = differingPaths(base, files).filter((path) => !sameContent(local.get(path), files.get(path)));
  const conflicts = incoming.filter((path) => !sameContent(local.get(path), base.get(path)));
  if (conflicts.length > 0 && !options.force) {
    const remedy = "Pull into another folder and merge by hand, or add --force to replace them.";
    const listed = indent(conflicts.join("\n"));
    throw new UserError(
      `Nothing was written, because these have changed both here and in revision ${number}:\n${listed}\n${remedy}`,
    );
  }
  makeFolder(root);
  writeFolder(root, local, new Map(incoming.map((path) => [path, files.get(path) ?? null])));
  remember(root, remote.addressOf(remote.projectId), number);

  for (const path of incoming) console.log(`${files.has(path) ? "Wrote" : "Removed"} ${path}`);
  const kept = differingPaths(local, files).length - incoming.length;
  console.log(`${root} is at revision ${number}${kept > 0 ? `, with ${counted(kept, "change")} of its own` : ""}.`);
}

async function download(remote: Remote, wanted: Wanted): Promise<{ number: number; files: Files }> {
  const { projectId } = remote;
  const number =
    wanted === "accepted"
      ? (await remote.call(OPERATIONS.listReviews, { params: { projectId }, query: { limit: 1 } })).acceptedRevision
      : wanted;
  const revision = await remote.call(OPERATIONS.readRevision, { params: { projectId, number } });
  const files = decodeFiles(revision.files);
  // The server's word is not enough to write outside the folder.
  checkTree(sizesOf(files));
  return { number: revision.number, files };
}

function makeFolder(root: string): void {
  try {
    mkdirSync(root, { recursive: true });
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new UserError(`The folder ${root} cannot be made (${code}). Give another path.`, { cause });
  }
}
