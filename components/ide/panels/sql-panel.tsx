// biome-ignore-all lint/suspicious/noArrayIndexKey: steps and tokens have no identity but their position
import { Empty } from "@/components/ui/empty";
import type { CaseRun } from "@/lib/kernel/results";
import styles from "./panels.module.css";

/** Text, a quoted name, or a keyword, which the engine prints in capitals. */
const TOKEN = /('(?:[^']|'')*'|"(?:[^"]|"")*"|\b[A-Z]{2,}\b)/;

function styleOf(token: string): string | undefined {
  if (token.startsWith('"')) return undefined;
  return token.startsWith("'") ? styles.string : styles.keyword;
}

export function SqlPanel({ run: { steps } }: { run: CaseRun }) {
  if (steps.every(({ sql }) => sql === null)) return <Empty>This run used no SQL.</Empty>;
  return steps.map(
    ({ name, sql }, step) =>
      sql !== null && (
        <pre key={step} className={styles.code}>
          <span className={styles.comment}>{`-- ${step + 1}. ${name}\n`}</span>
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
      ),
  );
}
