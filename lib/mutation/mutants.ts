import { codeMutants } from "./code-mutants";
import { modelMutants } from "./model-mutants";
import type { Mutant } from "./mutant";
import type { Subject } from "./subject";

/** The mark that mutmut and its kin use, in a comment of Python or of SQL. */
const EXEMPTION = /(#|--).*\bpragma: no mutate\b/;

/** Every mistake that can be made in a view or a function, in the order of its lines. */
export function mutantsOf(
  name: string,
  { view, code }: Subject,
  readText: (file: string) => string | undefined,
): Mutant[] {
  const all = [...(view ? modelMutants(view) : []), ...codeMutants(name, code)];
  const files = [...new Set(all.map(({ location }) => location.file))];
  const lines = new Map(files.map((file) => [file, readText(file)?.split(/\r\n?|\n/)]));
  return all
    .filter(({ location: { file, line = 0 } }) => !EXEMPTION.test(lines.get(file)?.[line - 1] ?? ""))
    .sort(
      ({ location: a }, { location: b }) =>
        files.indexOf(a.file) - files.indexOf(b.file) ||
        (a.line ?? 0) - (b.line ?? 0) ||
        (a.column ?? 0) - (b.column ?? 0),
    );
}
