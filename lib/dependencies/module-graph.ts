import { type Files, sameContent } from "@/lib/files/files";
import { definedViews } from "./defined-views";
import { ModuleIndex } from "./imports";
import { actsOnLoad, isDynamic, sharesState } from "./module-traits";
import { statementsOf } from "./statements";

interface Module {
  content: Uint8Array;
  imports: string[];
  views: string[];
  /** Running it again changes nothing but its own names, and nor does leaving it be. */
  isPlain: boolean;
}

/** Follows a project's Python files from edit to edit, and tells which of them an edit leaves as they were. */
export class ModuleGraph {
  private modules = new Map<string, Module>();
  private index = new ModuleIndex(new Set());
  private wasPlain = false;

  /**
   * The definitions, and what they import, that need not be run again: those that neither changed since the last call
   * nor import a file that did. Wherever the text leaves doubt, it is none.
   */
  untouched(sources: Files, definitions: readonly string[]): Set<string> {
    const before = this.modules;
    const hasSamePaths = before.size === sources.size && [...sources.keys()].every((path) => before.has(path));
    if (!hasSamePaths) this.index = new ModuleIndex(new Set(sources.keys()));
    this.modules = new Map();
    for (const [path, content] of sources) {
      const known = hasSamePaths ? before.get(path) : undefined;
      this.modules.set(path, known && sameContent(known.content, content) ? known : this.read(path, content));
    }

    const loaded = new Set(definitions);
    const importers = new Map<string, string[]>();
    for (const path of loaded) {
      for (const imported of this.modules.get(path)?.imports ?? []) {
        loaded.add(imported);
        if (!importers.get(imported)?.push(path)) importers.set(imported, [path]);
      }
    }
    const { wasPlain } = this;
    this.wasPlain = [...loaded].every((path) => this.modules.get(path)?.isPlain);
    if (!wasPlain || !this.wasPlain) return new Set();

    const touched = new Set([...loaded].filter((path) => this.modules.get(path) !== before.get(path)));
    for (const path of touched) for (const importer of importers.get(path) ?? []) touched.add(importer);
    return new Set([...loaded].filter((path) => !touched.has(path)));
  }

  /** The views and services that these files are certain to define. */
  viewsOf(paths: Iterable<string>): Set<string> {
    return new Set([...paths].flatMap((path) => this.modules.get(path)?.views ?? []));
  }

  private read(path: string, content: Uint8Array): Module {
    const statements = statementsOf(new TextDecoder().decode(content));
    return {
      content,
      imports: [...this.index.packagesOf(path), ...this.index.importedBy(path, statements)],
      views: definedViews(statements),
      isPlain: !actsOnLoad(statements) && !isDynamic(statements) && !sharesState(statements),
    };
  }
}
