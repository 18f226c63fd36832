// biome-ignore-all lint/suspicious/noArrayIndexKey: a piece has no identity but its position
import styles from "./mistake-text.module.css";

/** A mutant's description, which has its code in backticks. */
export function MistakeText({ text }: { text: string }) {
  return text.split("`").map((piece, index) =>
    index % 2 === 0 ? (
      piece
    ) : (
      <code key={index} className={styles.code}>
        {piece}
      </code>
    ),
  );
}
