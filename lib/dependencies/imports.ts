import { foldersOf } from "@/lib/files/paths";
import type { Statement } from "./statements";

const NAME = /[\p{ID_Continue}]+|\*/gu;
const IMPORT = /(?:^|:)(?:from ?([.\s\p{ID_Continue}]*?) ?\bimport|import)\b(.*)/u;

const folderOf = (path: string): string => path.slice(0, path.lastIndexOf("/") + 1);

/** The project's Python files, as imports find them. */
export class ModuleIndex {
  /** Files, and folders with their last `/`, by the name that imports them. */
  private readonly byName = new Map<string, Set<string>>();

  constructor(private readonly paths: ReadonlySet<string>) {
    for (const path of paths) {
      if (!path.endsWith(".py")) continue;
      for (const module of [...foldersOf(path).map((folder) => `${folder}/`), path]) {
        const name = module.replace(/\/$|\.py$/, "").replace(/^.*\//, "");
        this.byName.set(name, (this.byName.get(name) ?? new Set()).add(module));
      }
    }
  }

  /**
   * Any folder may be on `sys.path`, so an absolute import finds every module of its first name. Within a package it
   * takes each module that the file imports or uses as an attribute, since all are loaded by the time that it runs.
   */
  importedBy(path: string, statements: readonly Statement[]): string[] {
    const found = new Set<string>();
    const members = new Set<string>();
    for (const { code } of statements) {
      for (const [, attribute = ""] of code.matchAll(/\. ?(\p{ID_Continue}+)/gu)) members.add(attribute);
      const [statement, from, names = ""] = IMPORT.exec(code) ?? [];
      if (statement === undefined) continue;
      for (const [name] of statement.matchAll(NAME)) members.add(name);
      for (const target of from === undefined ? names.split(",") : [from]) {
        for (const module of this.start(path, target.trim())) found.add(module);
      }
    }
    const candidates = (members.has("*") ? [...this.byName.keys()] : [...members]).flatMap((name) => [
      ...(this.byName.get(name) ?? []),
    ]);
    // A package comes before what it holds.
    for (const module of candidates.sort()) if (found.has(folderOf(module.replace(/\/$/, "")))) found.add(module);
    return [...found].map((module) => (module.endsWith(".py") ? module : `${module}__init__.py`)).filter(this.exists);
  }

  /** Python runs these before the file itself. */
  packagesOf(path: string): string[] {
    return foldersOf(path)
      .map((folder) => `${folder}/__init__.py`)
      .filter(this.exists);
  }

  private readonly exists = (path: string): boolean => this.paths.has(path);

  private start(importer: string, target: string): Iterable<string> {
    const levels = /^[. ]*/.exec(target)?.[0].replaceAll(" ", "").length ?? 0;
    if (levels === 0) return this.byName.get(target.split(/[. ]/)[0] ?? "") ?? [];
    const folder = foldersOf(importer).at(-levels);
    return [folder === undefined ? "" : `${folder}/`];
  }
}
