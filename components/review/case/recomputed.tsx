import { useMemo, useState } from "react";
import { DiffGrid } from "@/components/diff/diff-grid";
import { diffTable } from "@/components/diff/diff-table";
import { CellExplanation } from "@/components/explain/cell-explanation";
import type { Source } from "@/components/explain/row-list";
import { describeRun, verdictOf } from "@/components/ide/state/case-status";
import { VerdictIcon } from "@/components/ide/verdict-icon";
import type { CellAt } from "@/lib/explain/explanation";
import type { CaseRun } from "@/lib/kernel/results";
import { formatProblem } from "@/lib/problem/problem";
import { Tag } from "../marks";
import { Section } from "../sheet";
import { useDesk, useReview, useRun } from "../state/context";
import { Waiting } from "../waiting";
import styles from "./case.module.css";
import { GridFrame } from "./grid-frame";

interface RecomputedProps {
  path: string;
  /** The selected cell of the expected table. */
  expectedCell: CellAt | null;
  onReveal: (source: Source) => void;
}

export function Recomputed({ path, ...props }: RecomputedProps) {
  const { run, currency } = useRun(path);
  const claim = useReview(({ review }) => review.cases.find((each) => each.path === path)?.claim);
  const isBelied = run && (run.status === "passed") !== (claim === "passed");
  const aside = (
    <>
      <div className={styles.result} role="status" aria-label="Result">
        {run ? (
          <>
            <VerdictIcon verdict={verdictOf(run)} />
            {verdictOf(run) === "new" && run.output ? "It has no expected output" : describeRun(run)}
          </>
        ) : (
          <Waiting currency={currency} />
        )}
      </div>
      {claim && (
        <Tag tone={isBelied ? "warn" : "plain"}>
          The author claims that it {claim}
          {isBelied && ", unlike here"}
        </Tag>
      )}
    </>
  );
  return (
    <Section title="Recomputed in your browser" aside={aside}>
      {run && <Outcome run={run} {...props} />}
    </Section>
  );
}

function Outcome({ run, expectedCell, onReveal }: { run: CaseRun } & Omit<RecomputedProps, "path">) {
  const { kernel } = useDesk().recomputation;
  const [outputCell, setOutputCell] = useState<CellAt | null>(null);
  // An output that passes is the expected table above, and is not shown twice.
  const table = useMemo(
    () => (run.output && run.status !== "passed" ? diffTable(run.output, run.expected, run.diff) : null),
    [run],
  );
  const cell = useMemo(
    () => (table ? outputCell : inOutput(run, expectedCell)),
    [table, outputCell, run, expectedCell],
  );
  return (
    <>
      {run.problems.length > 0 && <pre className={styles.problems}>{run.problems.map(formatProblem).join("\n")}</pre>}
      {table && (
        <div className={styles.card}>
          <GridFrame rowCount={table.rows.length}>
            <DiffGrid label="Output" table={table} onSelect={setOutputCell} />
          </GridFrame>
        </div>
      )}
      {cell && (
        <div className={styles.explanation}>
          <CellExplanation key={cell.row} kernel={kernel} run={run} cell={cell} onReveal={onReveal} />
        </div>
      )}
    </>
  );
}

function inOutput({ diff }: CaseRun, cell: CellAt | null): CellAt | null {
  const row = diff?.rows.find((each) => each.kind === "same" && each.expected === cell?.row);
  return cell && row?.kind === "same" ? { ...cell, row: row.actual } : null;
}
