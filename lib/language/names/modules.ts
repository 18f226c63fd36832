import { foldersOf } from "@/lib/files/paths";
import type { Project } from "../project";

type Texts = Project["texts"];

/** A module or a package of the project is known by its path without `.py` or `/__init__.py`. The root's is empty. */
export function fileOfModule(texts: Texts, stem: string): string | undefined {
  return [`${stem}/__init__.py`, `${stem}.py`].find((path) => texts.has(path));
}

export function childModule(stem: string, name: string): string {
  return [stem, name].filter((part) => part !== "").join("/");
}

export function modulesIn(texts: Texts, stem: string): string[] {
  const folder = stem === "" ? "" : `${stem}/`;
  const inside = [...texts.keys()].filter((path) => path.startsWith(folder));
  const names = inside.flatMap((path) => /^([^\W\d]\w*)(?:\/|\.py$)/.exec(path.slice(folder.length))?.[1] ?? []);
  return [...new Set(names)].filter((name) => name !== "__init__");
}

/** It is looked for at the root, then beside the importing file and above it, then in `src`. */
export function findModule(texts: Texts, importer: string, dottedName: string): string | undefined {
  const name = dottedName.replace(/^\.+/, "");
  const dots = dottedName.length - name.length;
  const folders = ["", ...foldersOf(importer)];
  const roots = dots > 0 ? folders.slice(-dots, folders.length - dots + 1) : ["", ...folders.toReversed(), "src"];
  const stems = roots.map((root) => childModule(root, name.replaceAll(".", "/")));
  return stems.find((stem) => fileOfModule(texts, stem) ?? modulesIn(texts, stem).length > 0);
}
