import { Bug, Plus, Sparkles, TriangleAlert } from "lucide-react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { Message } from "@/components/ui/message";
import type { Outcome } from "@/lib/mutation/mutate";
import { scoreInWords, scoreOf } from "@/lib/mutation/score";
import panel from "../panels/panels.module.css";
import { caseName } from "../state/cases";
import { useRuns, useWorkspace } from "../state/context";
import { jumpTo } from "../state/navigation";
import { VerdictIcon } from "../verdict-icon";
import { mutateView, offerCatch } from "./actions";
import styles from "./mutation.module.css";
import type { Scored } from "./mutation-runner";

interface Props {
  view: string;
  scored: Scored | undefined;
  isQueued: boolean;
}

export function ViewMutants({ view, scored, isQueued }: Props) {
  const workspace = useWorkspace();
  const isView = useRuns(({ outline }) => outline?.views.some(({ name }) => name === view) ?? false);
  const suggest = () => workspace.screen.setState({ dialog: { kind: "suggest", view } });
  return (
    <section aria-label="Mistakes">
      <div className={panel.toolbar}>
        <Button icon={Bug} onClick={() => mutateView(workspace, view)}>
          Mutate this {isView ? "view" : "function"}
        </Button>
        {isView && (
          <Button variant="ghost" icon={Sparkles} onClick={suggest}>
            Suggest a case
          </Button>
        )}
        <p>{statusOf(scored, isQueued)}</p>
      </div>
      {scored ? (
        <Outcomes scored={scored} canCatch={isView && scored.changed !== "code"} />
      ) : (
        <p className={styles.remark}>
          Mutation makes the mistakes that people make, one at a time, and reruns the cases. A mistake that fails none
          of them survives, and shows where a case is missing. No file is changed.
        </p>
      )}
    </section>
  );
}

function statusOf(scored: Scored | undefined, isQueued: boolean): string {
  if (!scored || scored.changed) {
    return isQueued ? "Waiting…" : scored ? `The ${scored.changed} changed since this run.` : "";
  }
  if (scored.report.fault !== null) return "";
  const score = scoreOf([scored.report]);
  return `${score.tried < score.total && !isQueued ? "Stopped: " : ""}${scoreInWords(score)}`;
}

function Outcomes({ scored: { report }, canCatch }: { scored: Scored; canCatch: boolean }) {
  const { fault, cases, failing, mutants, outcomes } = report;
  if (fault !== null) return <Banner tone="bad">{fault}</Banner>;
  if (mutants.length === 0) return <p className={styles.remark}>None of the usual mistakes can be made in its code.</p>;
  const numbered = [...outcomes.entries()];
  const survivorsFirst = numbered.sort(([, a], [, b]) => Number(a.killedBy !== null) - Number(b.killedBy !== null));
  return (
    <>
      {cases.length === 0 && (
        <Banner tone="info">It has no case, so every mistake survives. Start by suggesting one.</Banner>
      )}
      {failing.length > 0 && (
        <Banner tone="warn">A case must pass to catch anything. Left out: {failing.map(caseName).join(", ")}.</Banner>
      )}
      <ul className={styles.outcomes}>
        {survivorsFirst.map(([number, outcome]) => (
          <OutcomeItem key={number} outcome={outcome} canCatch={canCatch} />
        ))}
      </ul>
    </>
  );
}

function OutcomeItem({ outcome, canCatch }: { outcome: Outcome; canCatch: boolean }) {
  const workspace = useWorkspace();
  const { killedBy, description, location } = outcome;
  return (
    <li data-caught={killedBy !== null}>
      <button type="button" className={styles.mistake} onClick={() => jumpTo(workspace, location)}>
        {killedBy === null ? (
          <TriangleAlert color="var(--warn)" role="img" aria-label="survived" />
        ) : (
          <VerdictIcon verdict="passed" label="caught" />
        )}
        <span>
          <Message text={description} />{" "}
          <span className={styles.place}>
            {location.file.split("/").at(-1)}:{location.line ?? 1}
          </span>
        </span>
      </button>
      {killedBy !== null && <span className={styles.catcher}>by {caseName(killedBy)}</span>}
      {killedBy === null && canCatch && (
        <Button variant="ghost" icon={Plus} onClick={() => offerCatch(workspace, outcome)}>
          Catch it
        </Button>
      )}
    </li>
  );
}
