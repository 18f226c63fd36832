import { Empty } from "@/components/ui/empty";
import type { CaseRun } from "@/lib/kernel/results";
import { counted } from "@/lib/table/text";
import styles from "./panels.module.css";

/** Laying out more than this would stall the page. */
const SHOWN_CHARACTERS = 100_000;

export function OutputPanel({ run: { printed } }: { run: CaseRun }) {
  if (printed === "") return <Empty>What your code prints appears here.</Empty>;
  const hidden = printed.length - SHOWN_CHARACTERS;
  return (
    <pre className={styles.code}>
      {printed.slice(0, SHOWN_CHARACTERS)}
      {hidden > 0 && <span className={styles.comment}>{`\n… and ${counted(hidden, "more character")}`}</span>}
    </pre>
  );
}
