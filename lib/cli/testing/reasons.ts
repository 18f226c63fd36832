import type { Kernel } from "@/lib/kernel/kernel";
import type { CaseRun } from "@/lib/kernel/results";

const MOST_REASONS = 5;

/** The sentences that the IDE's Explain panel shows, for the first cells that differ. Rows are numbered as in the diff. */
export function reasonsFor(kernel: Kernel, { path, diff }: CaseRun): string[] {
  const cells = (diff?.rows ?? [])
    .flatMap((each) =>
      each.kind === "changed"
        ? each.columns.map((column) => ({ row: each.actual, column, number: each.expected + 1 }))
        : [],
    )
    .slice(0, MOST_REASONS);
  // An explanation asks many small questions, and each would be a job of its own on Spark.
  if (cells.length === 0 || kernel.runtime.runsLazily) return [];
  return kernel
    .explain(path, cells)
    .flatMap(({ name, sentence, inputs }, index) => [
      `Row ${cells[index]?.number}, ${name}: ${sentence}`,
      ...inputs.filter(({ timeline }) => timeline).map((input) => `  ${input.name}: ${input.sentence}`),
    ]);
}
