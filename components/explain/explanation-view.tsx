import { Undo2 } from "lucide-react";
import { Button } from "@/components/ui/button";
import type { ExplainedValue, Explanation } from "@/lib/explain/explanation";
import type { Instant } from "@/lib/model/time";
import styles from "./explain.module.css";
import { RowList, type Source } from "./row-list";
import { rangeToShow } from "./scale";
import { TimelineView } from "./timeline";

interface ExplanationViewProps {
  explanation: Explanation;
  /** The value whose rows are drawn: the cell's own, or one of its inputs. */
  drawn: ExplainedValue;
  /** The same value with the event where the case has it. */
  unmoved: ExplainedValue;
  movedTo: Instant | null;
  onDraw: (name: string) => void;
  onMove: (time: Instant | null) => void;
  onReveal: (source: Source) => void;
}

export function ExplanationView({
  explanation,
  drawn,
  unmoved,
  movedTo,
  onDraw,
  onMove,
  onReveal,
}: ExplanationViewProps) {
  const { name, key, sentence, inputs } = explanation;
  const [answer, ...asides] = sentence.split(/(?=; left out: )/);
  // They stand beside a timeline, which would not fit under them.
  const choices = inputs.map((input) => (
    <button
      key={input.name}
      type="button"
      className={styles.input}
      disabled={!input.timeline}
      aria-pressed={input === drawn}
      onClick={() => onDraw(input.name)}
    >
      <span className={styles.subject}>{input.name}</span> {input.sentence}
    </button>
  ));
  return (
    <div className={styles.explain}>
      <div className={styles.story}>
        <div className={styles.heading}>
          <p role="status" aria-label="Explanation">
            <span className={styles.subject}>{key === null ? name : `${name} of ${key}`}</span>{" "}
            <span className={styles.sentence}>{answer}</span>
            <span className={styles.aside}>{asides.join("")}</span>
          </p>
          {movedTo !== null && (
            <Button variant="ghost" icon={Undo2} onClick={() => onMove(null)}>
              Put the event back
            </Button>
          )}
        </div>
        {!drawn.timeline && choices}
        {drawn.timeline && unmoved.timeline && (
          <TimelineView
            timeline={drawn.timeline}
            rows={drawn.rows}
            range={rangeToShow(unmoved.timeline, unmoved.rows)}
            event={movedTo ?? drawn.timeline.event}
            onMove={onMove}
          />
        )}
      </div>
      {drawn.timeline && (inputs.length > 0 || drawn.rows.length > 0) && (
        <div className={styles.list}>
          {inputs.length > 0 && <div className={styles.inputs}>{choices}</div>}
          {drawn.rows.length > 0 && <RowList explained={drawn} onReveal={onReveal} />}
        </div>
      )}
    </div>
  );
}
