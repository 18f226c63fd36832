import { useMemo } from "react";
import type { Anchor } from "@/lib/api/resources/threads";
import { findAgain, quoteLine } from "@/lib/review/anchors";
import { CodeDiff } from "../code-diff";
import { type DiffLine, textOf } from "../diff-lines";
import { useDesk, useMay, useReview } from "../state/context";
import { NewThread, ThreadView } from "./thread-view";
import styles from "./threads.module.css";

/** A file's changes, with the threads on its lines. */
export function FileChange({ path }: { path: string }) {
  const { session } = useDesk();
  const mayReview = useMay("review");
  const comparison = useReview((state) => state.comparison);
  const threads = useReview((state) => state.threads);
  const draft = useReview((state) => state.draft);

  const placed = useMemo(
    () =>
      threads.flatMap((thread) => {
        const { anchor } = thread;
        if (anchor.kind !== "line" || anchor.path !== path) return [];
        const lines = textOf(comparison[anchor.side].get(path))?.split("\n") ?? [];
        const line = findAgain(thread, lines.length, (index) => quoteLine(lines[index] ?? ""));
        return [{ thread, place: line === null ? null : { ...anchor, line } }];
      }),
    [threads, comparison, path],
  );

  function comment({ before, after, text }: DiffLine) {
    const side = after === null ? "before" : "after";
    const anchor = { kind: "line", path, side, line: after ?? before ?? 1 } as const;
    session.store.setState({ draft: { anchor, quote: quoteLine(text) } });
  }

  function below(line: DiffLine) {
    const isHere = (place: Anchor | null) =>
      place?.kind === "line" && place.path === path && line[place.side] === place.line;
    const here = placed.filter(({ place }) => isHere(place));
    const isDrafting = draft !== null && isHere(draft.anchor);
    if (here.length === 0 && !isDrafting) return null;
    return (
      <div className={styles.underLine}>
        {here.map((each) => (
          <ThreadView key={each.thread.id} {...each} />
        ))}
        {isDrafting && <NewThread draft={draft} />}
      </div>
    );
  }

  return (
    <>
      <CodeDiff
        path={path}
        before={comparison.before.get(path)}
        after={comparison.after.get(path)}
        onComment={mayReview ? comment : undefined}
        below={below}
      />
      {placed.map((each) => each.place === null && <ThreadView key={each.thread.id} {...each} />)}
    </>
  );
}
