import { Plus, TriangleAlert } from "lucide-react";
import { useMemo } from "react";
import { useStore } from "zustand";
import type { LineNote } from "@/components/editor/code-editor";
import { Message } from "@/components/ui/message";
import type { Mutant } from "@/lib/mutation/mutant";
import { useRuns, useScreen, useWorkspace } from "../state/context";
import { offerCatch } from "./actions";
import styles from "./mutation.module.css";

/** The survivors in this file, for as long as the Mutation panel is open and their lines are known. */
export function useSurvivorNotes(path: string): LineNote[] {
  const scored = useStore(useWorkspace().mutation.store, (state) => state.scored);
  const isShown = useScreen(({ panel }) => panel === "Mutation");
  return useMemo(() => {
    // With no case, all survive, which says nothing of any one line.
    const current = [...scored.values()].filter(({ report, changed }) => changed !== "code" && report.cases.length > 0);
    const survivors = current
      .flatMap(({ report }) => report.outcomes.map((mutant, at) => ({ key: `${mutant.view} ${at}`, mutant })))
      .filter(({ mutant: { killedBy, location } }) => isShown && killedBy === null && location.file === path);
    // Views may share code.
    const isShared = new Set(survivors.map(({ mutant }) => mutant.view)).size > 1;
    return survivors.map(({ key, mutant }) => ({
      key,
      line: mutant.location.line ?? 1,
      node: <SurvivorNote mutant={mutant} namesView={isShared} />,
    }));
  }, [scored, isShown, path]);
}

function SurvivorNote({ mutant, namesView }: { mutant: Mutant; namesView: boolean }) {
  const workspace = useWorkspace();
  const isView = useRuns(({ outline }) => outline?.views.some(({ name }) => name === mutant.view));
  return (
    <div className={styles.note}>
      <TriangleAlert color="var(--warn)" />
      <span title={mutant.description.replaceAll("`", "")}>
        Survived{namesView && ` in ${mutant.view}`}: <Message text={mutant.description} />
      </span>
      {isView && (
        // The editor keeps Tab for itself, so the keyboard's way is the same button in the panel.
        <button type="button" tabIndex={-1} onClick={() => offerCatch(workspace, mutant)}>
          <Plus />
          Catch it
        </button>
      )}
    </div>
  );
}
