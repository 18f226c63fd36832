// biome-ignore-all lint/suspicious/noArrayIndexKey: a piece has no identity but its position
import styles from "./message.module.css";

/** A sentence that the command line prints too, and so has its code in backticks. */
export function Message({ text }: { text: string }) {
  return text.split(/`([^`\n]+)`/).map((piece, index) =>
    index % 2 === 0 ? (
      piece
    ) : (
      <code key={index} className={styles.code}>
        {piece}
      </code>
    ),
  );
}
