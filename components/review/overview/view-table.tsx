import { useStore } from "zustand";
import { currencyOf } from "@/components/ide/state/case-status";
import { OUTLINE } from "@/components/ide/state/runner";
import type { Outline } from "@/lib/kernel/results";
import { formatProblem } from "@/lib/problem/problem";
import { type ViewChange, viewChanges } from "@/lib/review/view-changes";
import { Tag } from "../marks";
import { Section } from "../sheet";
import { useDesk, useOutline, useReview, useRuns } from "../state/context";
import { Waiting } from "../waiting";
import styles from "./overview.module.css";
import { SummaryTable } from "./summary-table";

const WORDS = { added: "new", removed: "removed", changed: "new version", metadata: "same version" };

export function ViewTable() {
  const old = useStore(useDesk().recomputation.old);
  const current = useOutline();
  const currency = useRuns((state) => currencyOf(state, OUTLINE));
  return (
    <Section title="Views">
      {old && current ? (
        <Views old={old} current={current} />
      ) : (
        <div className={styles.waiting} role="status">
          <Waiting currency={currency} />
        </div>
      )}
    </Section>
  );
}

function Views({ old, current }: { old: Outline; current: Outline }) {
  const { subjects } = useReview((state) => state.comparison);
  const views = viewChanges(old.lineage, current.lineage, subjects);
  return (
    <>
      <Faults outline={old} revision="The accepted revision" />
      <Faults outline={current} revision="This revision" />
      <SummaryTable
        columns={["View", "Change", "Version", "Cases"]}
        rows={views.map((view) => <Row key={view.name} view={view} />)}
        empty="No view has changed, and each has a case."
      />
    </>
  );
}

function Row({ view: { name, change, oldVersion, version, reasons, hasCase } }: { view: ViewChange }) {
  return (
    <tr>
      <td>{name}</td>
      <td>
        {change ? <Tag tone={change === "metadata" ? "plain" : "accent"}>{WORDS[change]}</Tag> : "none"}{" "}
        {reasons.join(", ")}
      </td>
      <td>
        <code>{[...new Set([oldVersion, version])].flatMap((each) => each?.slice(0, 7) ?? []).join(" → ")}</code>
      </td>
      <td>{change !== "removed" && (hasCase ? "has a case" : <Tag tone="warn">no case</Tag>)}</td>
    </tr>
  );
}

function Faults({ outline, revision }: { outline: Outline; revision: string }) {
  const errors = outline.problems.filter(({ severity }) => severity === "error");
  if (errors.length === 0) return null;
  return (
    <div className={styles.faults} role="alert">
      {revision} does not load whole, so a view may only seem to be new or removed.
      <pre>{errors.map(formatProblem).join("\n")}</pre>
    </div>
  );
}
