import { useMemo, useState } from "react";
import { lineOf } from "@/components/lineage/layout";
import { LineageGraph } from "@/components/lineage/lineage-graph";
import { Empty } from "@/components/ui/empty";
import { Segmented } from "@/components/ui/segmented";
import type { LineageNode } from "@/lib/lineage/lineage";
import { LookingFor } from "../looking-for";
import { verdictOf } from "../state/case-status";
import { casePaths, subjectOf } from "../state/cases";
import { useProject, useRuns, useScreen, useWorkspace } from "../state/context";
import { jumpTo } from "../state/navigation";
import { VerdictIcon } from "../verdict-icon";
import styles from "./panels.module.css";

const SCOPES = ["This view", "Everything"] as const;
/** A larger graph is slow to lay out and hard to read, so it is drawn only on request. */
const MOST_AT_FIRST = 40;

export function LineagePanel() {
  const workspace = useWorkspace();
  const lineage = useRuns(({ outline }) => outline?.lineage);
  const runs = useRuns((state) => state.runs);
  const files = useProject((project) => project.files);
  const openCase = useScreen((screen) => screen.openCase);
  const [chosen, setChosen] = useState<(typeof SCOPES)[number]>();

  const subject = openCase && subjectOf(files, openCase);
  const current = lineage?.find((node) => isTestable(node) && node.name === subject);
  const scope = chosen ?? ((lineage?.length ?? 0) > MOST_AT_FIRST ? "This view" : "Everything");
  const centre = scope === "This view" ? current : undefined;
  const shown = useMemo(() => lineage && (centre ? lineOf(lineage, centre) : lineage), [lineage, centre]);
  const cases = useMemo(() => casePaths(files).map((path) => ({ path, subject: subjectOf(files, path) })), [files]);
  if (!shown) return <LookingFor what="views" />;
  if (shown.every(({ kind }) => kind === "entity")) return <Empty>No sources or views yet.</Empty>;

  function statusOf(node: LineageNode) {
    if (!isTestable(node)) return null;
    const own = cases.filter((each) => each.subject === node.name).map(({ path }) => verdictOf(runs.get(path)));
    if (own.length === 0) return "no cases";
    const passed = own.filter((status) => status === "passed").length;
    const hasFailed = own.some((status) => status === "failed" || status === "error");
    return (
      <>
        <VerdictIcon verdict={hasFailed ? "failed" : passed === own.length ? "passed" : "unknown"} />
        {passed} of {own.length} passed
      </>
    );
  }

  return (
    <div className={styles.canvas}>
      <div>
        <LineageGraph
          lineage={shown}
          current={current}
          statusOf={statusOf}
          onOpen={({ location }) => jumpTo(workspace, location)}
        />
      </div>
      {current && (
        <div className={styles.corner}>
          <Segmented label="Show" options={SCOPES} value={scope} onChange={setChosen} />
        </div>
      )}
    </div>
  );
}

function isTestable({ kind }: LineageNode): boolean {
  return kind === "view" || kind === "service";
}
