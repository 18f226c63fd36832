import { Button } from "@/components/ui/button";
import type { CaseComparison } from "@/lib/review/comparison";
import { describeState } from "@/lib/review/verdict-words";
import { Key, StateIcon } from "../marks";
import { useDesk, useMay, useReview } from "../state/context";
import { useKeys } from "../state/use-keys";
import styles from "./case.module.css";

export function VerdictBar({ change: { path, kind } }: { change: CaseComparison }) {
  const { session } = useDesk();
  const judged = useReview(({ review }) => review.cases.find((each) => each.path === path));
  const mayReview = useMay("review");
  const mayJudge = useReview(({ review }) => review.state === "open") && mayReview;
  const isBarred = useReview(({ project }) => project.team.requiresReview) && judged?.isOwn;

  const anchor = { kind: "case", path, side: kind === "deleted" ? "before" : "after" } as const;
  const comment = mayReview ? () => session.store.setState({ draft: { anchor, quote: "" } }) : undefined;
  const reject = mayJudge ? () => session.judge(path, "rejected") : undefined;
  const accept = mayJudge && !isBarred ? () => session.judge(path, "accepted") : undefined;
  useKeys({ a: accept, r: reject, c: comment });

  return (
    <header className={styles.bar}>
      <div>
        <h2>{path}</h2>
        <p role="status" aria-label="Verdict">
          {judged && <StateIcon state={judged.state} />}
          <span>{judged && describeState(judged)}</span>
        </p>
      </div>
      {mayJudge && isBarred && <p>You are an author, so someone else must accept it.</p>}
      {comment && (
        <Button variant="ghost" aria-keyshortcuts="c" onClick={comment}>
          Comment <Key>C</Key>
        </Button>
      )}
      {reject && (
        <Button aria-keyshortcuts="r" onClick={reject}>
          Reject <Key>R</Key>
        </Button>
      )}
      {accept && (
        <Button variant={judged?.state === "accepted" ? "outline" : "primary"} aria-keyshortcuts="a" onClick={accept}>
          Accept <Key>A</Key>
        </Button>
      )}
    </header>
  );
}
