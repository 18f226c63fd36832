import { describeRun, verdictOf } from "@/components/ide/state/case-status";
import { VerdictIcon } from "@/components/ide/verdict-icon";
import { CASE_SUFFIX } from "@/lib/case/case";
import type { CaseComparison } from "@/lib/review/comparison";
import { summariseChange, tableTitle } from "@/lib/review/table-changes";
import { describeState } from "@/lib/review/verdict-words";
import { counted } from "@/lib/table/text";
import { StateIcon, Tag } from "../marks";
import { Section } from "../sheet";
import { useReview, useRun } from "../state/context";
import { linkTo } from "../state/place";
import styles from "./overview.module.css";
import { SummaryTable } from "./summary-table";

export function CaseTable() {
  const { cases } = useReview((state) => state.comparison);
  return (
    <Section title="Changed cases">
      <SummaryTable
        columns={["Case", "Change", "In your browser", "Verdict"]}
        rows={cases.map((change) => <Row key={change.path} change={change} />)}
        empty="No case has changed, and no file that a case depends on."
      />
    </Section>
  );
}

function Row({ change }: { change: CaseComparison }) {
  const { path, kind, loosened } = change;
  const judged = useReview(({ review }) => review.cases.find((each) => each.path === path));
  const { run } = useRun(path);
  return (
    <tr>
      <td>
        <a href={linkTo(path)}>{path.slice(0, -CASE_SUFFIX.length)}</a>
      </td>
      <td>
        {kind === "changed" ? describeChange(change) : <Tag tone={kind === "deleted" ? "warn" : "plain"}>{kind}</Tag>}
        {loosened.length > 0 && (
          <p>
            <Tag tone="warn">loosened</Tag> {loosened.join(" ")}
          </p>
        )}
      </td>
      <td>
        {kind !== "deleted" && (
          <p className={styles.marked}>
            <VerdictIcon verdict={verdictOf(run)} /> {describeRun(run)}
          </p>
        )}
        {!run && judged?.claim && <p>The author claims that it {judged.claim}</p>}
      </td>
      <td>
        {judged && (
          <p className={styles.marked}>
            <StateIcon state={judged.state} /> {describeState(judged)}
          </p>
        )}
      </td>
    </tr>
  );
}

function describeChange({ tables, files, hasNewSettings }: CaseComparison): string {
  const parts = [
    ...tables.flatMap((table) =>
      summariseChange(table) ? [`${tableTitle(table.name)}: ${summariseChange(table)}`] : [],
    ),
    ...(hasNewSettings ? ["its settings"] : []),
    ...(files.length > 0 ? [`${counted(files.length, "file")} that it depends on`] : []),
  ];
  return parts.join("; ") || "only its text";
}
