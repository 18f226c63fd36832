// biome-ignore-all lint/suspicious/noArrayIndexKey: a piece of a line has no identity but its position
import { MessageSquarePlus, UnfoldVertical } from "lucide-react";
import { Fragment, type ReactNode, useMemo, useState } from "react";
import { counted } from "@/lib/table/text";
import styles from "./code-diff.module.css";
import { type DiffLine, diffLines, foldLines, piecesOf, textOf } from "./diff-lines";

type Content = string | Uint8Array | null | undefined;

interface CodeDiffProps {
  path: string;
  /** Null or undefined where the file is not there. */
  before: Content;
  after: Content;
  /** Gives each line a button that asks for this. */
  onComment?: (line: DiffLine) => void;
  /** What to show under a line, if anything. */
  below?: (line: DiffLine) => ReactNode;
}

const SIGNS = { same: "", removed: "−", added: "+" };
const LINES_AT_A_TIME = 500;
/** These draw nothing, or reorder what follows, and so could make code read as what it is not. */
const UNSEEN = /[\p{Cf}\p{Zl}\p{Zp}]|(?![\t\n])\p{Cc}/gu;

export function CodeDiff({ path, before, after, onComment, below }: CodeDiffProps) {
  const lines = useMemo(() => {
    const [old, current] = [textOf(before), textOf(after)];
    return old === null || current === null ? null : diffLines(old, current);
  }, [before, after]);
  const [unfolded, setUnfolded] = useState<readonly number[]>([]);
  const [limit, setLimit] = useState(LINES_AT_A_TIME);

  const rows = foldLines(lines ?? [], (line) => Boolean(below?.(line))).flatMap<DiffLine | Fold>((run) =>
    run.isFolded && !unfolded.includes(run.start) ? [{ start: run.start, count: run.lines.length }] : run.lines,
  );
  const count = (kind: DiffLine["kind"]) => lines?.filter((line) => line.kind === kind).length ?? 0;
  return (
    <section className={styles.diff} aria-label={`Changes to ${path}`}>
      <header>
        <span className={styles.path}>{path}</span>
        {(before ?? null) === null && <span>new</span>}
        {(after ?? null) === null && <span>deleted</span>}
        <span className={styles.counts}>
          {count("added") > 0 && <ins>+{count("added")}</ins>}
          {count("removed") > 0 && <del>−{count("removed")}</del>}
        </span>
      </header>
      {!lines?.length && <p className={styles.none}>{lines ? "The file is empty." : "This file is not text."}</p>}
      {rows.slice(0, limit).map((row) =>
        "kind" in row ? (
          <Fragment key={`${row.before}:${row.after}`}>
            <Line line={row} onComment={onComment} />
            {below?.(row)}
          </Fragment>
        ) : (
          <More key={row.start} onClick={() => setUnfolded([...unfolded, row.start])}>
            {counted(row.count, "unchanged line")}
          </More>
        ),
      )}
      {rows.length > limit && (
        <More onClick={() => setLimit(limit + LINES_AT_A_TIME)}>{counted(rows.length - limit, "more line")}</More>
      )}
    </section>
  );
}

interface Fold {
  start: number;
  count: number;
}

function More({ onClick, children }: { onClick: () => void; children: ReactNode }) {
  return (
    <button type="button" className={styles.more} onClick={onClick}>
      <UnfoldVertical />
      {children}
    </button>
  );
}

function Line({ line, onComment }: { line: DiffLine } & Pick<CodeDiffProps, "onComment">) {
  const label = line.after === null ? `Comment on removed line ${line.before}` : `Comment on line ${line.after}`;
  // A line's ending is worth showing only where it is the change.
  const showsEnding = line.counterpart?.trimEnd() === line.text.trimEnd();
  const visible = (text: string) =>
    (showsEnding ? text.replace("\n", "↵") : text.replace(/\r?\n$/, "")).replace(
      UNSEEN,
      (character) => `‹U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")}›`,
    );
  return (
    <div className={styles.line} data-kind={line.kind}>
      <span className={styles.number}>{line.before}</span>
      <span className={styles.number}>{line.after}</span>
      <span className={styles.sign}>
        {SIGNS[line.kind]}
        {onComment && (
          <button type="button" aria-label={label} onClick={() => onComment(line)}>
            <MessageSquarePlus />
          </button>
        )}
      </span>
      <code>
        {piecesOf(line).map(({ text, isChanged }, index) =>
          isChanged ? <mark key={index}>{visible(text)}</mark> : visible(text),
        )}
      </code>
    </div>
  );
}
