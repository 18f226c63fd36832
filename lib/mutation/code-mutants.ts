import type { Location } from "@/lib/problem/problem";
import type { Findings, Mistake } from "./findings";
import type { Mutant } from "./mutant";
import { nudged } from "./numbers";
import { mistakesInSql } from "./sql/mistakes";

export function codeMutants(view: string, { sources, queries, edits, numbers, loops }: Findings): Mutant[] {
  const sourceOf = (file: string): string => sources[file] ?? "";
  const mistakes: Mistake[] = [
    ...edits,
    ...queries.flatMap((query) => mistakesInSql(query, sourceOf(query.file))),
    ...numbers.flatMap(({ value, ...span }): Mistake[] => {
      const [other, written] = [nudged(value, 1), sourceOf(span.file).slice(span.start, span.end)];
      const named = /^[-\d]/.test(written) ? "" : ` for \`${written}\``;
      const description = `\`${other}\` in place of \`${value}\`${named}`;
      return other === null ? [] : [{ ...span, kind: "constant", description, text: `(${other})` }];
    }),
  ];
  const distinct = new Map(mistakes.map((each) => [[each.file, each.start, each.end, each.text].join(), each]));
  return [...distinct.values()].map(({ kind, description, ...edit }) => ({
    view,
    kind,
    description,
    location: locate(sourceOf(edit.file), edit),
    change: { kind: "code", edit, loops },
  }));
}

function locate(source: string, { file, start, end }: Pick<Mistake, "file" | "start" | "end">): Location {
  const [[line, column], [endLine, endColumn]] = [start, end].map((offset) => {
    const lines = source.slice(0, offset).split("\n");
    return [lines.length, (lines.at(-1)?.length ?? 0) + 1];
  }) as [[number, number], [number, number]];
  return { file, line, column, endLine, endColumn };
}
