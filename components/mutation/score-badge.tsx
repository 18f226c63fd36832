import { type Score, scoreInWords } from "@/lib/mutation/score";
import styles from "./score-badge.module.css";

/** How many of a view's mistakes its cases catch. Until all have been tried, it shows how many have. */
export function ScoreBadge({ score, isStale }: { score: Score; isStale?: boolean }) {
  const { total, tried, killed, percent } = score;
  const words = scoreInWords(score);
  const widthOf = (count: number) => ({ width: `${(100 * count) / (total || 1)}%` });
  return (
    <span
      className={styles.badge}
      data-stale={isStale}
      role="img"
      aria-label={`Mutation score: ${words}`}
      title={words}
    >
      <span className={styles.track}>
        <span className={styles.caught} style={widthOf(killed)} />
        <span className={styles.survived} style={widthOf(tried - killed)} />
      </span>
      <span className={styles.figure}>
        {total === 0 ? "none" : percent === null ? `${tried}/${total}` : `${percent}%`}
      </span>
    </span>
  );
}
