import { CellExplanation } from "@/components/explain/cell-explanation";
import type { Source } from "@/components/explain/row-list";
import { Empty } from "@/components/ui/empty";
import type { CaseRun } from "@/lib/kernel/results";
import { useScreen, useWorkspace } from "../state/context";

export function ExplainPanel({ run }: { run: CaseRun }) {
  const { kernel, screen } = useWorkspace();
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
  const reveal = ({ input, row }: Source) =>
    screen.setState({ table: `inputs.${input}`, revealCell: { row, column: 0 }, pane: "Case" });
  // A moved event stays moved from one of its features to the next.
  return (
    <CellExplanation
      key={`${path} ${cell.row}`}
      kernel={kernel}
      run={run}
      cell={cell}
      onRows={(explainedRows) => screen.setState({ explainedRows })}
      onReveal={reveal}
    />
  );
}
