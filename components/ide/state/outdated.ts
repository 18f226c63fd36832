import { isCasePath } from "@/lib/case/case";
import { ModuleGraph } from "@/lib/dependencies/module-graph";
import type { Files } from "@/lib/files/files";
import { rolesOf } from "@/lib/files/roles";
import { casePaths, subjectOf } from "./cases";
import { textOf } from "./file-text";

/** Tells which cases an edit may have given another result. It must hear of every edit. */
export class OutdatedCases {
  private readonly graph = new ModuleGraph();

  after(files: Files, changed: readonly string[]): string[] {
    const code = changed.filter((path) => !isCasePath(path));
    if (code.length === 0) return changed.filter((path) => files.has(path));

    const sources = new Map([...files].filter(([path]) => path.endsWith(".py")));
    const readText = (path: string) => textOf(files.get(path) ?? new Uint8Array()) ?? undefined;
    const { definitions } = rolesOf({ list: () => [...sources.keys()], readText });
    // Two files may define one name, which is a fault of both until either gives it up.
    const definedBefore = this.graph.viewsOf(code);
    const untouched = this.graph.untouched(sources, definitions);
    // Python can read any other file.
    if (!code.every((path) => path.endsWith(".py"))) untouched.clear();

    const safe = this.graph.viewsOf(untouched);
    for (const view of [...definedBefore, ...this.graph.viewsOf(code)]) safe.delete(view);
    const edited = new Set(changed);
    return casePaths(files).filter((path) => edited.has(path) || !safe.has(subjectOf(files, path) ?? ""));
  }
}
