export interface TreeNode {
  name: string;
  path: string;
  /** Null for a file. */
  children: TreeNode[] | null;
}

const byName = new Intl.Collator("en", { numeric: true }).compare;

/** Folders come before files, and each in the order of their names. */
export function fileTree(paths: readonly string[], folder = ""): TreeNode[] {
  const files: TreeNode[] = [];
  const folders = new Map<string, string[]>();
  for (const path of paths) {
    const [name = "", ...deeper] = path.slice(folder.length).split("/");
    if (deeper.length === 0) files.push({ name, path, children: null });
    else if (folders.has(name)) folders.get(name)?.push(path);
    else folders.set(name, [path]);
  }
  const folderNodes = Array.from(folders, ([name, inside]) => ({
    name,
    path: folder + name,
    children: fileTree(inside, `${folder}${name}/`),
  }));
  return [folderNodes, files].flatMap((nodes) => nodes.toSorted((a, b) => byName(a.name, b.name)));
}
