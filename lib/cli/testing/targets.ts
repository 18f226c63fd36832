import { existsSync, statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { markedRoot, pathInProject, projectRoot } from "../project";

/** What `[DIR] [PATH...]` name: a project, and paths in it, each perhaps narrowed with `::name`. */
export function targetsOf(first: string | undefined, rest: string[]): { root: string; narrowing: string[] } {
  const file = first?.split("::")[0];
  // A file cannot be the project's folder, so it narrows the run of the project around it.
  const startsWithFile = file !== undefined && existsSync(file) && statSync(file).isFile();
  const root = projectRoot(startsWithFile ? markedRoot(dirname(resolve(file))) : first);
  const narrowing = (startsWithFile ? [first as string, ...rest] : rest).map((path) =>
    path.replace(/^.*?(?=::|$)/, (given) => pathInProject(root, given)),
  );
  return { root, narrowing };
}
