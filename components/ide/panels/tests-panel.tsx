import { FileCode, FilePlus, Play, RotateCcw } from "lucide-react";
import { useEffect, useState } from "react";
import { useStore } from "zustand";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { MenuItem } from "@/components/ui/menu";
import { Spinner } from "@/components/ui/spinner";
import { Tree, type TreeItem } from "@/components/ui/tree";
import type { FoundTest, PytestOutcome } from "@/lib/kernel/results";
import type { Location } from "@/lib/problem/problem";
import { captureTest } from "../export/capture-test";
import { LookingFor } from "../looking-for";
import { useRuns, useWorkspace } from "../state/context";
import { jumpTo } from "../state/navigation";
import { fileOfTest, isTestUnder } from "../state/test-runner";
import { VerdictIcon } from "../verdict-icon";
import { JobList } from "./job-list";
import styles from "./panels.module.css";

export function TestsPanel() {
  const workspace = useWorkspace();
  const { tests: runner, kernel } = workspace;
  const { tests, outcomes, stale, running } = useStore(runner.store);
  const [selected, setSelected] = useState<string | null>(null);
  // A new outline means that the code has changed, and that typing has paused.
  const outline = useRuns((state) => state.outline);
  useEffect(() => void (outline && runner.list()), [runner, outline]);

  if (tests === null) return <LookingFor what="tests" />;
  if (tests.length === 0)
    return <Empty title="No pytest tests">Add a file called test_*.py, or any Python file in a tests folder.</Empty>;

  const withStatus = (status: PytestOutcome["status"]) =>
    tests.map(({ id }) => id).filter((id) => outcomes.get(id)?.status === status);
  const failed = withStatus("failed");
  const files = [...new Set(tests.map(({ id }) => fileOfTest(id)))];
  const isRunning = (id: string) => [...running].some((each) => isTestUnder(id, each));
  const actions = (id: string, location: Location) => ({
    keys: { r: () => void runner.run([id]) },
    menu: (
      <>
        <MenuItem icon={Play} onSelect={() => runner.run([id])}>
          Run
        </MenuItem>
        <MenuItem icon={FileCode} onSelect={() => jumpTo(workspace, location)}>
          Go to the code
        </MenuItem>
        <MenuItem icon={FilePlus} onSelect={() => captureTest(workspace, id)}>
          Save its retrievals as cases
        </MenuItem>
      </>
    ),
  });

  function testItem({ id, location }: FoundTest): TreeItem {
    const status = outcomes.get(id)?.status;
    const name = id.slice(fileOfTest(id).length + 2) || "The file cannot be collected";
    const verdict = status === "passed" || status === "failed" ? status : "unknown";
    const icon = isRunning(id) ? <Spinner /> : <VerdictIcon verdict={verdict} isStale={stale.has(id)} />;
    const label = `${name}, ${status ?? "not run"}`;
    return {
      id,
      name,
      label,
      icon,
      detail: status === "skipped" && status,
      onOpen: () => setSelected(id),
      ...actions(id, location),
    };
  }
  const items = files.map((file): TreeItem => {
    const children = tests.filter(({ id }) => fileOfTest(id) === file).map(testItem);
    return { id: `/${file}`, name: file, label: file, children, ...actions(file, { file }) };
  });
  const shown = tests.find(({ id }) => id === (selected ?? failed[0])) ?? (tests[0] as FoundTest);
  const summary = `${withStatus("passed").length} passed, ${failed.length} failed, ${withStatus("skipped").length} skipped`;
  const rerun = (
    <Button variant="ghost" icon={RotateCcw} onClick={() => runner.run(failed)}>
      Rerun failures
    </Button>
  );

  return (
    <div className={styles.sides} data-even>
      <JobList
        label="Test results"
        status={outcomes.size > 0 && summary}
        isRunning={running.size > 0}
        start={{ title: "Run tests", icon: Play, run: () => runner.run(files) }}
        stop={{ title: "Stop tests", run: () => kernel.stop() }}
        actions={failed.length > 0 && rerun}
      >
        <Tree label="Tests" items={items} selected={shown.id} startsUnfolded />
      </JobList>
      <TestDetail test={shown} outcome={outcomes.get(shown.id)} />
    </div>
  );
}

function TestDetail({ test, outcome }: { test: FoundTest; outcome: PytestOutcome | undefined }) {
  const workspace = useWorkspace();
  const place = (outcome?.status === "failed" && outcome.location) || test.location;
  return (
    <section aria-label="Test">
      <div className={styles.toolbar}>
        <Button icon={Play} onClick={() => workspace.tests.run([test.id])}>
          Run this test
        </Button>
        <Button variant="ghost" icon={FilePlus} onClick={() => captureTest(workspace, test.id)}>
          Save as a case
        </Button>
        <Button variant="ghost" icon={FileCode} onClick={() => jumpTo(workspace, place)}>
          {place.line === undefined ? place.file : `${place.file}:${place.line}`}
        </Button>
      </div>
      <pre className={styles.code}>
        {outcome?.detail ? (
          <Traceback text={outcome.detail} />
        ) : (
          <span className={styles.comment}>
            {outcome ? `Passed in ${Math.round(outcome.seconds * 1000)} ms.` : "It has not run yet."}
          </span>
        )}
      </pre>
    </section>
  );
}

/** pytest starts the lines of the error itself with an E. */
function Traceback({ text }: { text: string }) {
  return text.split(/^(E .*)$/m).map((part, index) => (
    <span key={index} className={index % 2 === 1 ? styles.error : undefined}>
      {part}
    </span>
  ));
}
