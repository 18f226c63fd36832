import { UserError } from "@/lib/problem/user-error";
import type { Files } from "./files";
import { IGNORE_FILES, isToolName } from "./ignored";
import { LIMITS, mebibytes } from "./limits";
import { foldersOf, pathFault } from "./paths";
import { type Skipped, selectFiles } from "./select";
import type { Entry, Tree } from "./tree";

/** A file of a folder or a zip that the user chose. Its path may be anything at all. */
export interface OfferedFile {
  path: string;
  size: number;
  isLink?: boolean;
  read(): Promise<Uint8Array>;
}

export interface Offer {
  name: string;
  files: OfferedFile[];
}

export interface Gathered {
  name: string;
  files: Files;
  skipped: Skipped[];
}

const ROOT_MARKER = /(?<=^|\/)(\.tecton|viewproof\.yaml)$/;
/** Far above any real .gitignore. These files are read before the limits can be checked. */
const MOST_IGNORE_BYTES = 4 * 1024 * 1024;

/** A chosen folder and most zips hold one folder, and the project is what is inside it. */
export function unwrapped(offer: Offer): Offer {
  const tops = new Set(offer.files.map(({ path }) => path.split("/", 1)[0] ?? "").filter((name) => !isToolName(name)));
  const [top] = tops;
  if (tops.size !== 1 || top === undefined || pathFault(top) || offer.files.some(({ path }) => path === top))
    return offer;
  return narrowed(offer, top);
}

/** The folders that say they are a feature repository, unless the whole says so. Imports start from such a folder. */
export function repositoriesIn({ files }: Offer): string[] {
  const markers = files.filter(({ path }) => ROOT_MARKER.test(path) && !pathFault(path));
  const folders = markers.map(({ path }) => foldersOf(path).at(-1) ?? "");
  if (folders.includes("")) return [];
  return [...new Set(folders)].filter((folder) => !folder.split("/").some(isToolName)).sort();
}

export function narrowed({ files }: Offer, folder: string): Offer {
  const inside = files.filter(({ path }) => path.startsWith(`${folder}/`));
  return {
    name: folder.slice(folder.lastIndexOf("/") + 1),
    files: inside.map((file) => ({ ...file, path: file.path.slice(folder.length + 1) })),
  };
}

/** Reads the files that a served folder would have, and no others. */
export async function gather({ name, files: offered }: Offer): Promise<Gathered> {
  const { byPath, folders, misplaced } = arrange(offered);
  const texts = await readIgnoreFiles([...byPath.values()]);
  const tree: Tree = {
    entry: (path) => (folders.has(`${path}/`) ? { kind: "folder" } : entryOf(byPath.get(path))),
    names: (prefix) => [...(folders.get(prefix) ?? [])],
    text: (path) => texts.get(path) ?? "",
  };
  const { paths, skipped } = selectFiles(tree);
  const files = new Map<string, Uint8Array>();
  for (const file of paths.flatMap((path) => byPath.get(path) ?? [])) files.set(file.path, await file.read());
  if (files.size === 0) throw new UserError(`${name} has no file that a project can hold. Choose another.`);
  return { name, files, skipped: [...misplaced, ...skipped] };
}

/** A zip can hold what no disk can: a path that leads out of it, one path twice, or a file that is a folder too. */
function arrange(offered: readonly OfferedFile[]) {
  const byPath = new Map<string, OfferedFile>();
  const folders = new Map<string, Set<string>>();
  const misplaced: Skipped[] = [];
  for (const file of offered) {
    const names = file.path.split("/");
    const isNowhere = file.path.length > LIMITS.pathBytes || names.some((name) => /^\.{0,2}$/.test(name));
    const reason = isNowhere ? pathFault(file.path) : byPath.has(file.path) && "an earlier file has the same path";
    if (reason) {
      misplaced.push({ path: file.path, reason });
      continue;
    }
    byPath.set(file.path, file);
    let prefix = "";
    for (const name of names) {
      folders.set(prefix, (folders.get(prefix) ?? new Set<string>()).add(name));
      prefix += `${name}/`;
    }
  }
  for (const path of byPath.keys()) {
    if (folders.has(`${path}/`)) misplaced.push({ path, reason: "a folder has the same path" });
  }
  return { byPath, folders, misplaced };
}

async function readIgnoreFiles(files: readonly OfferedFile[]): Promise<Map<string, string>> {
  const wanted = files.filter(({ path }) =>
    IGNORE_FILES.some(
      (name) => `/${path}`.endsWith(`/${name}`) && !path.slice(0, -name.length).split("/").some(isToolName),
    ),
  );
  if (wanted.reduce((sum, { size }) => sum + size, 0) > MOST_IGNORE_BYTES) {
    throw new UserError(`The .gitignore files are over ${mebibytes(MOST_IGNORE_BYTES)} together. Leave some out.`);
  }
  const texts = new Map<string, string>();
  for (const file of wanted) texts.set(file.path, new TextDecoder().decode(await file.read()));
  return texts;
}

function entryOf(file: OfferedFile | undefined): Entry | undefined {
  return file && (file.isLink ? { kind: "link" } : { kind: "file", size: file.size });
}
