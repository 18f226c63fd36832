import { ArchiveRestore, SquareArrowOutUpRight } from "lucide-react";
import { useMemo, useState } from "react";
import { Fault } from "@/components/page/parts";
import { api, useAction, usePages } from "@/components/page/use-call";
import { CodeDiff } from "@/components/review/code-diff";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { FormDialog } from "@/components/ui/form-dialog";
import { may } from "@/lib/api/access";
import { decodeContent } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import { projectUrl } from "@/lib/api/pages";
import type { Project } from "@/lib/api/resources/projects";
import type { FileChange } from "@/lib/api/resources/revisions";
import styles from "./history.module.css";

/** Two revisions' numbers. 0 is the nothing that came before the first. */
export interface Span {
  from: number;
  to: number;
}

interface RevisionDiffProps {
  project: Project;
  span: Span;
  onSpan: (span: Span) => void;
  /** Called when a restore has been answered. If it was refused, that may be because there are newer revisions. */
  onRestoring: () => void;
}

const FILES_AT_A_TIME = 20;

export function RevisionDiff({ project, span: { from, to }, onSpan, onRestoring }: RevisionDiffProps) {
  const { id, latestRevision: base, team } = project;
  const params = { projectId: id, number: to };
  const changes = usePages(OPERATIONS.listChanges, { params, query: { from, limit: FILES_AT_A_TIME } });
  const [isAsking, setIsAsking] = useState(false);
  const { fault, run } = useAction();
  const numbers = Array.from({ length: base }, (_, index) => base - index);

  const restore = () => api.call(OPERATIONS.restoreRevision, { params, body: { base } }).finally(onRestoring);
  return (
    <section className={styles.changes} aria-label="Changes">
      <header>
        <Choice label="From" numbers={[...numbers, 0]} value={from} onChange={(from) => onSpan({ from, to })} />
        <Choice label="to" numbers={numbers} value={to} onChange={(to) => onSpan({ from, to })} />
        <span />
        <Button icon={SquareArrowOutUpRight} onClick={() => location.assign(projectUrl(id, to))}>
          Open revision {to}
        </Button>
        {to !== base && may(team.role, "edit") && (
          <Button icon={ArchiveRestore} onClick={() => setIsAsking(true)}>
            Restore…
          </Button>
        )}
      </header>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, and may hold nothing else that takes the keys */}
      <div className={styles.files} tabIndex={0}>
        <Fault>{fault ?? changes.fault}</Fault>
        {changes.items?.length === 0 && <Empty>These revisions have the same files.</Empty>}
        {changes.items?.map((change) => (
          <FileDiff key={`${from} ${to} ${change.path}`} change={change} />
        ))}
        {changes.more && (
          <p>
            <Button onClick={changes.more}>Show more files</Button>
          </p>
        )}
      </div>
      {isAsking && (
        <FormDialog
          title={`Restore revision ${to}?`}
          description={`Its files become revision ${base + 1}. Revision ${base} stays in the history.`}
          action="Restore"
          onSubmit={() => run(restore)}
          onClose={() => setIsAsking(false)}
        />
      )}
    </section>
  );
}

function FileDiff({ change }: { change: FileChange }) {
  const [before, after] = useMemo(
    () => [change.before, change.after].map((side) => side && decodeContent({ ...side, path: change.path })),
    [change],
  );
  return <CodeDiff path={change.path} before={before} after={after} />;
}

interface ChoiceProps {
  label: string;
  numbers: readonly number[];
  value: number;
  onChange: (value: number) => void;
}

function Choice({ label, numbers, value, onChange }: ChoiceProps) {
  return (
    <label>
      {label}
      <select value={value} onChange={(event) => onChange(Number(event.target.value))}>
        {numbers.map((number) => (
          <option key={number} value={number}>
            {number === 0 ? "the start" : `revision ${number}`}
          </option>
        ))}
      </select>
    </label>
  );
}
