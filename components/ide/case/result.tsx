import { CheckCheck, ListFilter, Plus, Undo2 } from "lucide-react";
import { useMemo, useState } from "react";
import { DiffGrid } from "@/components/diff/diff-grid";
import { diffTable, narrowed } from "@/components/diff/diff-table";
import { hasNotes } from "@/components/grid/sheet-edits";
import { Bar, BarActions, BarTitle, Pane, PaneBody } from "@/components/ui/bar";
import { Button, IconButton } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { Spinner } from "@/components/ui/spinner";
import { Tooltip } from "@/components/ui/tooltip";
import { useLasting } from "@/components/ui/use-lasting";
import type { CaseSheets, Sheet } from "@/lib/case/edit/sheet";
import type { CaseRun, ViewOutline } from "@/lib/kernel/results";
import type { Table } from "@/lib/table/table";
import { ProblemList } from "../panels/problem-list";
import { type Currency, currencyOf, describeRun, lacksEvents, verdictOf } from "../state/case-status";
import { caseName } from "../state/cases";
import { useKernel, useOpenRun, useRuns, useScreen, useWorkspace } from "../state/context";
import { useProblems } from "../state/problems";
import { VerdictIcon } from "../verdict-icon";
import styles from "./case.module.css";
import type { CaseEditor } from "./case-editor";
import { CompareOptions } from "./compare-options";
import { StartUp } from "./start-up";
import { exportTable, tableActions } from "./table-actions";
import { ExportMenu } from "./transfer";

interface ResultProps {
  path: string;
  sheets: CaseSheets | undefined;
  view: ViewOutline | undefined;
  editor: CaseEditor;
}

export function Result({ path, sheets, view, editor }: ResultProps) {
  const workspace = useWorkspace();
  const { runner } = workspace;
  const [isNarrowed, setIsNarrowed] = useState(false);
  const run = useOpenRun();
  const isExplained = useScreen(({ panel }) => panel === "Explain");
  const currency = useRuns((state) => currencyOf(state, path));
  const isSlow = useLasting(currency === "pending");
  const isOutdated = isSlow || currency === "stopped";
  const acceptable = run?.status === "failed" && !isOutdated ? run.output : null;
  const output = run?.output;
  const differs = run?.diff?.equal === false;
  const keys = rowKeys(sheets?.sheets, view);

  function accept(output: Table) {
    // The button outlives its result by a moment, so that it does not blink on every keystroke.
    if (currencyOf(runner.store.getState(), path) !== "current") return;
    tableActions(workspace, path, ["expected"]).accept(output, keys);
  }

  return (
    <Pane aria-label="Result">
      <Bar>
        <BarTitle>Result</BarTitle>
        <Verdict run={run} currency={currency} isSlow={isSlow} />
        <BarActions>
          {run && !isOutdated && <span className={styles.time}>{Math.round(run.milliseconds)} ms</span>}
          {differs && (
            <IconButton
              icon={ListFilter}
              label="Show only what differs"
              aria-pressed={isNarrowed}
              onClick={() => setIsNarrowed(!isNarrowed)}
            />
          )}
          {sheets && <CompareOptions settings={sheets.settings} editor={editor} />}
          {output && (
            <ExportMenu
              name="the result"
              onExport={(how) => exportTable(workspace, `${caseName(path)}.result`, output, how)}
            />
          )}
          {editor.lastStep === "accept" && !acceptable && (
            <Button variant="ghost" icon={Undo2} onClick={editor.undo}>
              Undo accept
            </Button>
          )}
          {acceptable && (
            <Tooltip content="Make this output the expected table">
              <Button icon={CheckCheck} aria-disabled={currency !== "current"} onClick={() => accept(acceptable)}>
                Accept
              </Button>
            </Tooltip>
          )}
        </BarActions>
      </Bar>
      <PaneBody>
        {run ? (
          <div className={styles.outcome} data-outdated={isOutdated} data-explained={isExplained}>
            <Outcome
              run={run}
              expected={sheets?.sheets.find(({ table }) => table[0] === "expected")}
              narrowedTo={differs && isNarrowed ? keys : null}
            />
          </div>
        ) : (
          <FirstRun isStopped={currency === "stopped"} />
        )}
      </PaneBody>
    </Pane>
  );
}

/** The columns that tell one output row from another, so that a row which has changed keeps its note. */
function rowKeys(sheets: readonly Sheet[] | undefined, view: ViewOutline | undefined): string[] {
  const events = sheets?.find(({ table }) => table[0] === "events");
  if (events) return events.columns.map(({ name }) => name);
  return [...(view?.keys ?? []).map(({ name }) => name), ...(view?.timestampField ? [view.timestampField] : [])];
}

function notesOf(sheet: Sheet | undefined): string[] {
  if (!sheet || !hasNotes(sheet)) return [];
  return Array.from({ length: sheet.rowCount }, (_, row) => sheet.rowAt(row)?.note ?? "");
}

function Verdict({ run, currency, isSlow }: { run: CaseRun | undefined; currency: Currency; isSlow: boolean }) {
  const isStopped = currency === "stopped";
  const verdict = isStopped || isSlow ? "unknown" : verdictOf(run);
  const halted = useKernel(({ kind }) => (kind === "failed" ? "Not run" : "Stopped"));
  const words = isStopped ? halted : isSlow ? "Running…" : describeRun(run);
  return (
    <p className={styles.verdict} role="status" aria-label="Verdict" data-verdict={verdict}>
      {(run || isStopped) && (
        <>
          {isSlow ? <Spinner /> : <VerdictIcon verdict={verdict} />}
          <span title={words}>{words}</span>
        </>
      )}
    </p>
  );
}

function FirstRun({ isStopped }: { isStopped: boolean }) {
  const kernel = useKernel((state) => state);
  if (kernel.kind === "failed") return <Empty>The result appears once the kernel has been restarted.</Empty>;
  return isStopped ? <Empty>Run the case, or edit it, to see its result.</Empty> : <StartUp kernel={kernel} />;
}

interface OutcomeProps {
  run: CaseRun;
  expected: Sheet | undefined;
  /** The key columns, if only they and what differs are to be shown. */
  narrowedTo: readonly string[] | null;
}

function Outcome({ run, expected, narrowedTo }: OutcomeProps) {
  const { screen } = useWorkspace();
  const problems = useProblems();
  const whole = useMemo(() => run.output && diffTable(run.output, run.expected, run.diff), [run]);
  const keys = narrowedTo?.join("\n");
  const table = useMemo(() => (whole && keys !== undefined ? narrowed(whole, keys.split("\n")) : whole), [whole, keys]);
  const notes = useMemo(() => notesOf(expected), [expected]);

  function openExpected(row: number, name: string) {
    const column = expected?.columns.findIndex((each) => each.name === name) ?? -1;
    if (column >= 0) screen.setState({ table: "expected", revealCell: { row, column } });
  }

  // An empty list of problems gives way, but a panel that the user has chosen does not.
  function showExplanation() {
    if (screen.getState().panel === "Problems" && problems.length === 0) screen.setState({ panel: "Explain" });
  }

  if (table)
    return (
      <DiffGrid
        label="Result"
        table={table}
        notes={notes}
        onSelect={(outputCell) => screen.setState({ outputCell })}
        onClick={showExplanation}
        onOpenExpected={openExpected}
      />
    );
  if (run.status === "passed") return <Empty>It fails with the expected error.</Empty>;
  return lacksEvents(run) ? <NoEvents /> : <ProblemList problems={run.problems} />;
}

function NoEvents() {
  const { screen } = useWorkspace();
  const add = (
    <Button icon={Plus} onClick={() => screen.setState({ table: "events", revealCell: { row: 0, column: 0 } })}>
      Add an event
    </Button>
  );
  return <Empty action={add}>The result has a row for each event that you ask about.</Empty>;
}
