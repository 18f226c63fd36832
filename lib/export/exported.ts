import ignore from "ignore";
import { z } from "zod";
import { CASE_SUFFIX } from "@/lib/case/case";
import type { Files } from "@/lib/files/files";
import { folded } from "@/lib/files/paths";
import { problemSchema } from "@/lib/problem/problem";
import { counted, firstFree } from "@/lib/table/text";
import { slugOf } from "./names";

export const exportSchema = z.object({
  /** `path` is the case's, and `skip` the reason why real Tecton cannot run it. */
  tests: z.array(z.object({ path: z.string(), text: z.string(), skip: z.string().nullable() })),
  /** The module that the tests share. */
  support: z.object({ module: z.string(), text: z.string() }),
  /** The project defines views, and so is one for `tecton test`. */
  isRepository: z.boolean(),
  /** Why the other cases have no test. */
  problems: z.array(problemSchema),
});
export type Export = z.infer<typeof exportSchema>;

/** The project with a test in place of each exported case, and the path of each of those tests, by its case. */
export function exportedProject(project: Files, exported: Export): { files: Files; paths: Map<string, string> } {
  const files = new Map(project);
  const add = (path: string, text: string) => files.set(path, new TextEncoder().encode(text));
  const taken = [...project.keys()].map(folded);
  // `tecton test` runs what is under a folder called tests. An __init__.py there would change how they are imported.
  const folder = firstFree("tests/cases", (name) =>
    taken.some((path) => path === name || (path.startsWith(`${name}/`) && path.endsWith(".py"))),
  );
  // pytest refuses two test files of one name, even in different folders.
  const modules = new Set(taken.map((path) => path.slice(path.lastIndexOf("/") + 1)));

  const paths = new Map<string, string>();
  for (const { path, text } of exported.tests) {
    const stem = slugOf(path.slice(0, -CASE_SUFFIX.length).replace(/(?<=^|\/)(tests|cases)\//g, ""));
    const module = `${firstFree(`test_${stem}`, (name) => modules.has(`${name}.py`))}.py`;
    modules.add(module);
    paths.set(path, `${folder}/${module}`);
    files.delete(path);
    add(`${folder}/${module}`, text);
  }
  // Tecton imports each test from the root before pytest starts, and pytest alone puts only a test's folder on the path.
  const { isRepository, support } = exported;
  if (paths.size > 0) add(`${isRepository ? "" : `${folder}/`}${support.module}.py`, support.text);
  if (isRepository) for (const [path, text] of neededByTecton(project, folder, [...paths.values()])) add(path, text);
  return { files, paths };
}

/** The files without which `tecton test` would not start, or would pass over the tests. */
function* neededByTecton(project: Files, folder: string, tests: string[]): Iterable<[path: string, text: string]> {
  if (!project.has(".tecton")) yield [".tecton", ""];
  if (!project.has("repo.yaml")) yield ["repo.yaml", "defaults: {}\n"];
  const rules = new TextDecoder().decode(project.get(".tectonignore"));
  const ignored = ignore({ ignorecase: false }).add(rules);
  if (tests.some((path) => ignored.ignores(path))) yield [".tectonignore", `${rules.trimEnd()}\n!/${folder}/*.py\n`];
}

export function summariseExport({ tests }: Export, caseCount: number): string {
  const skipped = tests.filter(({ skip }) => skip !== null).length;
  const left = caseCount - tests.length;
  return `${counted(tests.length, "case")} exported, ${skipped} of them as skipped${left > 0 ? `; ${left} could not be` : ""}`;
}
