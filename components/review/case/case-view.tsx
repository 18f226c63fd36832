import { TriangleAlert } from "lucide-react";
import { useMemo, useState } from "react";
import { readSheets } from "@/lib/case/edit/sheet";
import type { CellAt } from "@/lib/explain/explanation";
import { sameContent } from "@/lib/files/files";
import type { CaseComparison } from "@/lib/review/comparison";
import { summariseChange } from "@/lib/review/table-changes";
import { Section, Sheet } from "../sheet";
import { useOutline, useReview } from "../state/context";
import { FileChange } from "../threads/file-change";
import { NewThread, ThreadView } from "../threads/thread-view";
import styles from "./case.module.css";
import { Recomputed } from "./recomputed";
import { TableView } from "./table-view";
import { VerdictBar } from "./verdict-bar";

export function CaseView({ change }: { change: CaseComparison }) {
  const { path, kind, before, after, tables, loosened, files, hasNewSettings } = change;
  const [expectedCell, setExpectedCell] = useState<CellAt | null>(null);
  const [revealed, setRevealed] = useState<{ table: string; row: number }>();
  const spec = after ?? before;
  const definition = useOutline()?.views.find(({ name }) => name === spec?.subject)?.location.file;
  const comparison = useReview((state) => state.comparison);
  const notes = useMemo(() => notesOf(path, comparison.after.get(path)), [path, comparison]);
  const hasLineThreads = useReview(({ threads }) =>
    threads.some(({ anchor }) => anchor.kind === "line" && anchor.path === path),
  );

  const expected = tables.find(({ name }) => name === "expected");
  const inputs = tables.filter((table) => table !== expected);
  const code = [...new Set([...files, ...(definition && comparison.after.has(definition) ? [definition] : [])])];
  const isEdited = !sameContent(comparison.before.get(path), comparison.after.get(path));
  const isUnexplained = isEdited && (hasNewSettings || tables.every((table) => summariseChange(table) === ""));

  return (
    <>
      <VerdictBar change={change} />
      <Sheet>
        {spec && (
          <p className={styles.description}>
            <code>{spec.subject}</code> {spec.description}
          </p>
        )}
        {(loosened.length > 0 || kind === "deleted") && (
          <div className={styles.warning} role="note">
            <TriangleAlert />
            <ul>
              <li>{kind === "deleted" ? "This case is deleted." : "This case checks less than it did."}</li>
              {loosened.map((sentence) => (
                <li key={sentence}>{sentence}</li>
              ))}
            </ul>
          </div>
        )}
        <CaseThreads path={path} />
        {expected && (
          <Section title="Expected output">
            <TableView path={path} change={expected} notes={notes.get(expected.name)} onSelect={setExpectedCell} />
          </Section>
        )}
        {kind !== "deleted" && (
          <Recomputed
            path={path}
            expectedCell={expectedCell}
            onReveal={({ input, row }) => setRevealed({ table: `inputs.${input}`, row })}
          />
        )}
        {code.length > 0 && (
          <Section title="Code">
            {code.map((file) => (
              <FileChange key={file} path={file} />
            ))}
          </Section>
        )}
        {inputs.length > 0 && (
          <Section title="Inputs">
            {inputs.map((table) => (
              <TableView
                key={table.name}
                path={path}
                change={table}
                notes={notes.get(table.name)}
                revealed={revealed?.table === table.name ? revealed : undefined}
              />
            ))}
          </Section>
        )}
        <details className={styles.source} open={isUnexplained || hasLineThreads}>
          <summary>The case as text</summary>
          <div>
            <FileChange path={path} />
          </div>
        </details>
      </Sheet>
    </>
  );
}

/** By table, for those that have any. */
function notesOf(path: string, content: Uint8Array | undefined): Map<string, string[]> {
  const sheets = readSheets({ path, text: new TextDecoder().decode(content) }).case?.sheets ?? [];
  const notes = new Map<string, string[]>();
  for (const sheet of sheets) {
    const own = Array.from({ length: sheet.rowCount }, (_, row) => sheet.rowAt(row)?.note ?? "");
    if (own.some(Boolean)) notes.set(sheet.table.join("."), own);
  }
  return notes;
}

function CaseThreads({ path }: { path: string }) {
  const threads = useReview((state) => state.threads);
  const draft = useReview((state) => state.draft);
  const own = threads.filter(({ anchor }) => anchor.kind === "case" && anchor.path === path);
  const isDrafting = draft?.anchor.kind === "case" && draft.anchor.path === path;
  if (own.length === 0 && !isDrafting) return null;
  return (
    <Section title="Discussion">
      {own.map((thread) => (
        <ThreadView key={thread.id} thread={thread} place={thread.anchor} />
      ))}
      {isDrafting && <NewThread draft={draft} />}
    </Section>
  );
}
