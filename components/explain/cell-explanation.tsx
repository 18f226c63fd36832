import { useEffect, useEffectEvent, useMemo, useState } from "react";
import { useAnswer } from "@/components/ide/state/use-answer";
import { Empty } from "@/components/ui/empty";
import type { CellAt, ExplainedRow, ExplainedValue, Explanation } from "@/lib/explain/explanation";
import type { KernelClient } from "@/lib/kernel/browser/client";
import type { CaseRun } from "@/lib/kernel/results";
import type { Instant } from "@/lib/model/time";
import { ExplanationView } from "./explanation-view";
import type { Source } from "./row-list";

interface CellExplanationProps {
  kernel: KernelClient;
  run: CaseRun;
  cell: CellAt;
  /** Told which rows are drawn. */
  onRows?: (rows: ExplainedRow[]) => void;
  onReveal: (source: Source) => void;
}

/** Asks the kernel why a cell of a run's output is what it is, and again whenever its event is moved. */
export function CellExplanation({ kernel, run, cell, onRows, onReveal }: CellExplanationProps) {
  const [movedTo, setMovedTo] = useState<Instant | null>(null);
  const [chosen, setChosen] = useState<string>();
  const askUnmoved = useMemo(() => () => kernel.explain(run.path, [cell]), [kernel, run, cell]);
  const askMoved = useMemo(
    () => (movedTo === null ? null : () => kernel.explain(run.path, [cell], { row: cell.row, time: movedTo })),
    [kernel, run, cell, movedTo],
  );
  const [answer, movedAnswer] = [useAnswer(askUnmoved), useAnswer(askMoved)];
  const unmoved = answer?.[0];
  const explanation = (movedTo !== null && movedAnswer?.[0]) || unmoved;
  const drawn = explanation && valueToDraw(explanation, chosen);

  const tell = useEffectEvent((rows: ExplainedRow[]) => onRows?.(rows));
  useEffect(() => {
    tell(drawn?.rows ?? []);
    return () => tell([]);
  }, [drawn]);

  if (!explanation || !drawn || !unmoved)
    return <Empty>{answer ? "The case no longer runs." : "Following the rows…"}</Empty>;
  return (
    <ExplanationView
      explanation={explanation}
      drawn={drawn}
      unmoved={valueToDraw(unmoved, chosen)}
      movedTo={movedTo}
      onDraw={setChosen}
      onMove={setMovedTo}
      onReveal={onReveal}
    />
  );
}

function valueToDraw(explanation: Explanation, chosen: string | undefined): ExplainedValue {
  const drawable = explanation.inputs.filter(({ timeline }) => timeline !== null);
  return drawable.find(({ name }) => name === chosen) ?? drawable[0] ?? explanation;
}
