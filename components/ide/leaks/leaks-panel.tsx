import { ScanSearch } from "lucide-react";
import { useState } from "react";
import { useStore } from "zustand";
import { Empty } from "@/components/ui/empty";
import { MenuItem } from "@/components/ui/menu";
import { Spinner } from "@/components/ui/spinner";
import { Tree, type TreeItem } from "@/components/ui/tree";
import { isSuspect, type LeakReport, summariseLeaks } from "@/lib/leaks/report";
import { counted } from "@/lib/table/text";
import { JobList } from "../panels/job-list";
import styles from "../panels/panels.module.css";
import type { Verdict } from "../state/case-status";
import { caseName, casePaths, subjectOf } from "../state/cases";
import { useProject, useScreen, useWorkspace } from "../state/context";
import { VerdictIcon } from "../verdict-icon";
import { ReportView } from "./report-view";

export function LeaksPanel() {
  const { leaks, kernel } = useWorkspace();
  const { reports, stale, queue } = useStore(leaks.store);
  const files = useProject((state) => state.files);
  const openCase = useScreen((state) => state.openCase);
  const [selected, setSelected] = useState<string | null>(null);

  const paths = casePaths(files);
  const checked = paths.flatMap((path) => reports.get(path) ?? []);
  const suspects = checked.filter(isSuspect).map(({ path }) => path);
  const shown = [selected, suspects[0], openCase, paths[0]].find((path) => path && paths.includes(path));
  if (!shown) return <Empty title="No cases">The leak check reruns cases. Add one first.</Empty>;

  function itemOf(path: string): TreeItem {
    const { verdict, words } = judge(reports.get(path));
    return {
      id: path,
      name: caseName(path),
      label: `${caseName(path)}, ${words}`,
      icon: queue[0] === path ? <Spinner /> : <VerdictIcon verdict={verdict} isStale={stale.has(path)} />,
      detail: suspects.includes(path) && words,
      onOpen: () => setSelected(path),
      keys: { r: () => void leaks.check([path]) },
      menu: (
        <MenuItem icon={ScanSearch} onSelect={() => leaks.check([path])}>
          Check
        </MenuItem>
      ),
    };
  }
  const subjects = new Map(paths.map((path) => [path, subjectOf(files, path) ?? "Other cases"]));
  const items = [...new Set(subjects.values())].map((name): TreeItem => {
    const children = paths.filter((path) => subjects.get(path) === name).map(itemOf);
    return { id: `/${name}`, name, label: name, children };
  });

  return (
    <div className={styles.sides} data-wide>
      <JobList
        label="Leak check"
        status={
          queue.length > 0 ? `${counted(queue.length, "case")} to go` : checked.length > 0 && summariseLeaks(checked)
        }
        isRunning={queue.length > 0}
        start={{ title: "Check all cases", icon: ScanSearch, run: () => leaks.check(paths) }}
        stop={{ title: "Stop checking", run: () => kernel.stop() }}
      >
        <Tree label="Checked cases" items={items} selected={shown} startsUnfolded />
      </JobList>
      <ReportView path={shown} report={reports.get(shown)} isStale={stale.has(shown)} />
    </div>
  );
}

function judge(report: LeakReport | undefined): { verdict: Verdict; words: string } {
  if (!report) return { verdict: "unknown", words: "not checked" };
  if (report.problems.length > 0) return { verdict: "error", words: "could not run" };
  const { length } = report.findings;
  return length > 0
    ? { verdict: "failed", words: counted(length, "finding") }
    : { verdict: "passed", words: "nothing found" };
}
