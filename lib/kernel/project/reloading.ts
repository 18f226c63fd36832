import { isCasePath } from "@/lib/case/case";
import { ModuleGraph } from "@/lib/dependencies/module-graph";
import { type Roles, rolesOf } from "@/lib/files/roles";
import type { ProjectFolder } from "./folder";

/** Decides which of the project's modules stay imported from one load to the next. */
export class Reloading {
  private readonly graph = new ModuleGraph();
  /** Whether what is imported is the last load's work, and only Python files have changed since. */
  private canKeep = false;

  constructor(private readonly folder: ProjectFolder) {}

  notice(paths: readonly string[]): void {
    // A module may read any other file as it loads.
    if (!paths.every((path) => path.endsWith(".py") || isCasePath(path))) this.canKeep = false;
  }

  forget(): void {
    this.canKeep = false;
  }

  /** Calls `load` with the files whose modules may stay. */
  around<Loaded extends { printed: string }>(load: (roles: Roles, kept: string[]) => Loaded): Loaded {
    const paths = this.folder.list();
    const roles = rolesOf({ list: () => paths, readText: (path) => this.folder.readText(path) });
    const python = paths.filter((path) => path.endsWith(".py"));
    const sources = new Map(python.map((path) => [path, this.folder.read(path) ?? new Uint8Array()]));
    const untouched = this.graph.untouched(sources, roles.definitions);
    const kept = this.canKeep ? [...untouched] : [];
    // A load that is stopped leaves half of its work behind.
    this.canKeep = false;
    const loaded = load(roles, kept);
    // What a module prints is shown with every run, so it must be printed again.
    this.canKeep = loaded.printed === "";
    return loaded;
  }
}
