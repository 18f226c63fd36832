import { CornerDownLeft } from "lucide-react";
import { Fragment, useState } from "react";
import { IconButton } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { chordOf } from "@/components/ui/keys";
import type { CaseRun } from "@/lib/kernel/results";
import { useScreen, useWorkspace } from "../state/context";
import styles from "./panels.module.css";
import { QueryResult } from "./query-result";
import { SqlText } from "./sql-text";

export function SqlPanel({ run }: { run: CaseRun }) {
  if (run.steps.length === 0) return <Empty>This run used no SQL.</Empty>;
  return (
    <div className={styles.sides} data-even>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: the keyboard must be able to scroll it */}
      <section aria-label="Queries" tabIndex={0}>
        {run.steps.map(
          ({ name, table, assembled }) =>
            assembled !== null && <SqlText key={table} title={`${name}, as assembled`} sql={assembled} />,
        )}
        {run.steps.map(({ name, table, sql }) => (
          <Fragment key={table}>
            {sql !== null && <SqlText title={`${name}, as run. It makes ${table}.`} sql={sql} />}
          </Fragment>
        ))}
      </section>
      <Console run={run} />
    </div>
  );
}

function Console({ run }: { run: CaseRun }) {
  const { screen } = useWorkspace();
  const typed = useScreen((state) => state.consoleText);
  const [asked, setAsked] = useState<string>();
  const ask = () => setAsked(typed.trim() || undefined);
  return (
    <div className={styles.console}>
      <div className={styles.prompt}>
        <textarea
          aria-label="Query"
          placeholder={`SELECT * FROM ${run.steps[0]?.table}`}
          spellCheck={false}
          rows={1}
          value={typed}
          onChange={({ target }) => screen.setState({ consoleText: target.value })}
          onKeyDown={(event) => {
            if (chordOf(event) !== "Enter") return;
            event.preventDefault();
            ask();
          }}
        />
        <IconButton icon={CornerDownLeft} label="Run the query" onClick={ask} />
      </div>
      {asked === undefined ? (
        <Empty>Query the case's inputs and each step's table, in DuckDB's SQL. Enter runs it.</Empty>
      ) : (
        <QueryResult run={run} sql={asked} label="Query result" />
      )}
    </div>
  );
}
