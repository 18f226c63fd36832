import { Info, ScanSearch, Table2 } from "lucide-react";
import { Button } from "@/components/ui/button";
import { type Finding, headline, isSuspect, type LeakReport } from "@/lib/leaks/report";
import panel from "../panels/panels.module.css";
import { ProblemList } from "../panels/problem-list";
import { useWorkspace } from "../state/context";
import { openCase } from "../state/navigation";
import { VerdictIcon } from "../verdict-icon";
import styles from "./report-view.module.css";

interface Props {
  path: string;
  report: LeakReport | undefined;
  isStale: boolean;
}

export function ReportView({ path, report, isStale }: Props) {
  const { leaks } = useWorkspace();
  return (
    <section aria-label="Findings">
      <div className={panel.toolbar}>
        <Button icon={ScanSearch} onClick={() => leaks.check([path])}>
          Check this case
        </Button>
        <p>{isStale ? "The project has changed since this check." : path}</p>
      </div>
      {report && report.problems.length > 0 && <ProblemList problems={report.problems} />}
      {report ? (
        <ul className={styles.list}>
          {report.findings.map((finding) => (
            <FindingItem key={headline(finding)} path={path} finding={finding} />
          ))}
          {!isSuspect(report) && (
            <li>
              <VerdictIcon verdict="passed" />
              <p>Nothing was found{report.gaps.length > 0 && " in what could be checked"}.</p>
            </li>
          )}
          {report.gaps.map((gap) => (
            <li key={gap} className={styles.aside}>
              <Info />
              <p>{gap}</p>
            </li>
          ))}
        </ul>
      ) : (
        <p className={styles.introduction}>
          The check reruns a case without the rows that came after each event, in another order, at another time, and
          period by period. No feature should change.
        </p>
      )}
    </section>
  );
}

function FindingItem({ path, finding }: { path: string; finding: Finding }) {
  const workspace = useWorkspace();
  const { row } = finding;
  function show() {
    openCase(workspace, path);
    if (!row) return;
    const table = row.input === null ? "events" : `inputs.${row.input}`;
    workspace.screen.setState({ table, revealCell: { row: row.index, column: 0 } });
  }
  return (
    <li>
      <VerdictIcon verdict="failed" />
      <div>
        <p className={styles.headline}>{headline(finding)}</p>
        <p>{finding.evidence}</p>
        <p className={styles.aside}>{finding.remedy}</p>
      </div>
      <Button variant="ghost" icon={Table2} onClick={show}>
        {row ? `${row.input ?? "events"}, row ${row.index + 1}` : "Open the case"}
      </Button>
    </li>
  );
}
