import { type ReactNode, useState } from "react";
import { When } from "@/components/page/when";
import { Button } from "@/components/ui/button";
import type { Anchor, Thread } from "@/lib/api/resources/threads";
import { describeAnchor } from "@/lib/review/anchors";
import { counted } from "@/lib/table/text";
import { Tag } from "../marks";
import { useDesk, useMay } from "../state/context";
import type { ReviewState } from "../state/session";
import { Composer } from "./composer";
import styles from "./threads.module.css";

interface ThreadViewProps {
  thread: Thread;
  /** Where it is now, or null if what it was on has changed. */
  place: Anchor | null;
  /** Comes before the place. */
  file?: ReactNode;
}

export function ThreadView({ thread, place, file }: ThreadViewProps) {
  const { id, anchor, quote, revision, isResolved, comments } = thread;
  const { session } = useDesk();
  const mayReview = useMay("review");
  const [isReplying, setIsReplying] = useState(false);
  const [isUnfolded, setIsUnfolded] = useState(false);
  const where = describeAnchor(place ?? anchor);
  const isShown = !isResolved || isUnfolded;

  return (
    <article className={styles.thread} aria-label={`Thread on ${where}`}>
      <header>
        <span className={styles.place}>
          {file}
          {where}
        </span>
        {!place && <Tag>outdated, from revision {revision}</Tag>}
        {isResolved && <Tag tone="good">resolved</Tag>}
        <span className={styles.actions}>
          {isResolved && (
            <Button variant="ghost" aria-expanded={isUnfolded} onClick={() => setIsUnfolded(!isUnfolded)}>
              {counted(comments.length, "comment")}
            </Button>
          )}
          {mayReview && isShown && (
            <>
              <Button variant="ghost" onClick={() => setIsReplying(true)}>
                Reply
              </Button>
              <Button variant="ghost" onClick={() => session.resolve(id, !isResolved)}>
                {isResolved ? "Reopen" : "Resolve"}
              </Button>
            </>
          )}
        </span>
      </header>
      {isShown && (!place || file) && quote && <blockquote>{quote}</blockquote>}
      {isShown &&
        comments.map(({ id, author, text, createdAt }) => (
          <div key={id} className={styles.comment}>
            <p>
              <bdi>{author.name}</bdi> <When time={createdAt} />
            </p>
            <p dir="auto">{text}</p>
          </div>
        ))}
      {isReplying && (
        <Composer
          id={`thread ${id}`}
          label="Your reply"
          action="Send"
          onSend={(text) => session.reply(id, text)}
          onClose={() => setIsReplying(false)}
        />
      )}
    </article>
  );
}

export function NewThread({ draft }: { draft: NonNullable<ReviewState["draft"]> }) {
  const { session } = useDesk();
  const id = JSON.stringify(draft.anchor);
  return (
    <div className={styles.thread}>
      <Composer
        key={id}
        id={id}
        label={`Comment on ${describeAnchor(draft.anchor)}`}
        action="Send"
        onSend={(text) => session.startThread({ ...draft, text })}
        onClose={() => session.store.setState({ draft: null })}
      />
    </div>
  );
}
