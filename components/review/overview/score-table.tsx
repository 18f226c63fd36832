// biome-ignore-all lint/suspicious/noArrayIndexKey: a mutant has no identity but its position

import { useStore } from "zustand";
import { Button } from "@/components/ui/button";
import { Message } from "@/components/ui/message";
import { Spinner } from "@/components/ui/spinner";
import { changesBetween } from "@/lib/lineage/changes";
import type { ViewReport } from "@/lib/mutation/mutate";
import { scoreInWords, scoreOf } from "@/lib/mutation/score";
import { gainOf, type ScoreChange } from "@/lib/review/scores";
import { counted } from "@/lib/table/text";
import { Tag } from "../marks";
import { Section } from "../sheet";
import { useDesk, useOutline } from "../state/context";
import styles from "./overview.module.css";
import { SummaryTable } from "./summary-table";

export function ScoreTable() {
  const scoring = useStore(useDesk().recomputation.scoring);
  return (
    <Section title="Mutation score" aside={<Control />}>
      <SummaryTable
        columns={["View", "Accepted revision", "This revision"]}
        rows={scoring?.changes.map((change) => <Row key={change.view} change={change} />) ?? []}
        empty={
          scoring?.state === "done"
            ? "This review changes no view, and no case of one."
            : "How many common mistakes the cases would catch in the views that this review touches, before and after."
        }
      />
    </Section>
  );
}

/** One button throughout, so that the keyboard stays on it. */
function Control() {
  const { recomputation } = useDesk();
  const state = useStore(recomputation.scoring)?.state;
  const [old, current] = [useStore(recomputation.old), useOutline()];
  const score = () =>
    old && current && recomputation.score(changesBetween(old.lineage, current.lineage).map(({ name }) => name));
  const isRunning = state === "running";
  return (
    <>
      <Button disabled={!old || !current} onClick={isRunning ? () => recomputation.runner.stop() : score}>
        {isRunning ? "Stop" : state ? "Score again" : "Score"}
      </Button>
      <div className={styles.waiting} role="status" aria-label="Scoring">
        {isRunning && <Spinner />}
        {state && { running: "Making mistakes…", stopped: "Stopped", done: "Scored in your browser" }[state]}
      </div>
    </>
  );
}

function Row({ change }: { change: ScoreChange }) {
  const { view, before, after } = change;
  const gain = gainOf(change) ?? 0;
  const survivors = after?.outcomes.filter(({ killedBy }) => killedBy === null) ?? [];
  return (
    <tr>
      <td>{view}</td>
      <td>
        <Score report={before} />
      </td>
      <td>
        <Score report={after} />{" "}
        {gain !== 0 && <Tag tone={gain < 0 ? "warn" : "good"}>{gain < 0 ? `down ${-gain}` : `up ${gain}`}</Tag>}
        {survivors.length > 0 && (
          <details className={styles.survivors}>
            <summary>{counted(survivors.length, "mistake")} that no case catches</summary>
            <ul>
              {survivors.map(({ description, location }, index) => (
                <li key={index}>
                  <Message text={description} />{" "}
                  <small>
                    {location.file}:{location.line ?? 1}
                  </small>
                </li>
              ))}
            </ul>
          </details>
        )}
      </td>
    </tr>
  );
}

function Score({ report }: { report: ViewReport | undefined }) {
  if (!report) return "not there";
  if (report.fault !== null) return `It cannot be mutated. ${report.fault}`;
  const { length } = report.failing;
  return scoreInWords(scoreOf([report])) + (length > 0 ? `, without ${counted(length, "failing case")}` : "");
}
