import { useEffect, useMemo, useState } from "react";
import { ExplanationView } from "@/components/explain/explanation-view";
import type { Source } from "@/components/explain/row-list";
import { Empty } from "@/components/ui/empty";
import type { CellAt, ExplainedValue, Explanation } from "@/lib/explain/explanation";
import type { CaseRun } from "@/lib/kernel/results";
import type { Instant } from "@/lib/model/time";
import { useScreen, useWorkspace } from "../state/context";
import { useAnswer } from "../state/use-answer";

export function ExplainPanel({ run }: { run: CaseRun }) {
  const cell = useScreen((screen) => screen.outputCell);
  const { output, path } = run;
  if (!output) return <Empty>The case has no output to explain.</Empty>;
  if (!cell || cell.row >= output.rowCount || !output.columns.some(({ name }) => name === cell.column)) {
    return (
      <Empty title="Why is a value what it is?">
        Select a cell of the result to see the rows behind it, and those that were left out.
      </Empty>
    );
  }
  // A moved event stays moved from one of its features to the next.
  return <CellExplanation key={`${path} ${cell.row}`} run={run} cell={cell} />;
}

function CellExplanation({ run, cell }: { run: CaseRun; cell: CellAt }) {
  const { kernel, screen } = useWorkspace();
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

  useEffect(() => {
    screen.setState({ explainedRows: drawn?.rows ?? [] });
    return () => screen.setState({ explainedRows: [] });
  }, [screen, drawn]);

  if (!explanation || !drawn || !unmoved)
    return <Empty>{answer ? "The case no longer runs." : "Following the rows…"}</Empty>;
  const reveal = ({ input, row }: Source) =>
    screen.setState({ table: `inputs.${input}`, revealCell: { row, column: 0 }, pane: "Case" });
  return (
    <ExplanationView
      explanation={explanation}
      drawn={drawn}
      unmoved={valueToDraw(unmoved, chosen)}
      movedTo={movedTo}
      onDraw={setChosen}
      onMove={setMovedTo}
      onReveal={reveal}
    />
  );
}

function valueToDraw(explanation: Explanation, chosen: string | undefined): ExplainedValue {
  const drawable = explanation.inputs.filter(({ timeline }) => timeline !== null);
  return drawable.find(({ name }) => name === chosen) ?? drawable[0] ?? explanation;
}
