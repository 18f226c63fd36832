// biome-ignore-all lint/suspicious/noArrayIndexKey: a token has no identity but its position
import styles from "./panels.module.css";

/** Text, a quoted name, or a keyword, which the engine prints in capitals. */
const TOKEN = /('(?:[^']|'')*'|"(?:[^"]|"")*"|\b[A-Z]{2,}\b)/;

function styleOf(token: string): string | undefined {
  if (token.startsWith('"')) return undefined;
  return token.startsWith("'") ? styles.string : styles.keyword;
}

export function SqlText({ title, sql }: { title: string; sql: string }) {
  return (
    <pre className={styles.code}>
      <span className={styles.comment}>{`-- ${title}\n`}</span>
      {sql.split(TOKEN).map((part, index) =>
        index % 2 === 0 ? (
          part
        ) : (
          <span key={index} className={styleOf(part)}>
            {part}
          </span>
        ),
      )}
    </pre>
  );
}
