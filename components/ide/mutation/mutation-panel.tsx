import { Bug } from "lucide-react";
import { useStore } from "zustand";
import { ScoreBadge } from "@/components/mutation/score-badge";
import { Empty } from "@/components/ui/empty";
import { Spinner } from "@/components/ui/spinner";
import { Tree, type TreeItem } from "@/components/ui/tree";
import { scoreInWords, scoreOf } from "@/lib/mutation/score";
import { LookingFor } from "../looking-for";
import { JobList } from "../panels/job-list";
import styles from "../panels/panels.module.css";
import { useProject, useRuns, useScreen, useWorkspace } from "../state/context";
import { mutableNames, mutateAll, mutateView, showMutants } from "./actions";
import { ViewMutants } from "./view-mutants";

export function MutationPanel() {
  const workspace = useWorkspace();
  const { mutation } = workspace;
  const { scored, queue } = useStore(mutation.store);
  const files = useProject((state) => state.files);
  const outline = useRuns((state) => state.outline);
  const chosen = useScreen((state) => state.view);

  if (!outline) return <LookingFor what="views" />;
  const names = mutableNames(files, outline);
  const shown = names.find((name) => name === chosen) ?? names[0];
  if (!shown) return <Empty title="No views">Mutation shows which mistakes in a view its cases would miss.</Empty>;

  function itemOf(name: string): TreeItem {
    const own = scored.get(name);
    const score = own?.report.fault === null ? scoreOf([own.report]) : undefined;
    const words = score ? scoreInWords(score) : own ? "cannot be mutated" : "not mutated yet";
    const badge = score && <ScoreBadge score={score} isStale={own?.changed !== null} />;
    return {
      id: name,
      name,
      label: `${name}, ${words}${own?.changed ? ", out of date" : ""}`,
      detail: (
        <>
          {queue[0] === name && <Spinner />}
          {badge ?? (own && words)}
        </>
      ),
      onOpen: () => showMutants(workspace, name),
      keys: { r: () => mutateView(workspace, name) },
    };
  }

  const total = scoreOf(names.flatMap((name) => scored.get(name)?.report ?? []));
  const summary = total.tried > 0 && `${total.killed} caught, ${total.tried - total.killed} survived`;
  return (
    <div className={styles.sides}>
      <JobList
        label="Mutation"
        status={summary}
        isRunning={queue.length > 0}
        start={{ title: "Mutate all", icon: Bug, run: () => mutateAll(workspace) }}
        stop={{ title: "Stop mutating", run: () => mutation.stop() }}
      >
        <Tree label="Mutated views" items={names.map(itemOf)} selected={shown} startsUnfolded />
      </JobList>
      <ViewMutants key={shown} view={shown} scored={scored.get(shown)} isQueued={queue.includes(shown)} />
    </div>
  );
}
