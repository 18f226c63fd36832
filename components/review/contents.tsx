import { FileText, LayoutList, MessageSquare } from "lucide-react";
import { type ReactNode, useEffect, useRef } from "react";
import { CASE_SUFFIX } from "@/lib/case/case";
import type { CaseComparison } from "@/lib/review/comparison";
import { counted } from "@/lib/table/text";
import styles from "./contents.module.css";
import { Key, StateIcon, Tag } from "./marks";
import { useReview, useRun } from "./state/context";
import { linkTo } from "./state/place";

export function Contents({ open }: { open: string }) {
  const { cases, otherFiles } = useReview((state) => state.comparison);
  return (
    <nav className={styles.contents} aria-label="Changes">
      <div>
        <Entry path="" open={open} icon={<LayoutList />} />
        {cases.length > 0 && <h2>Changed cases</h2>}
        {cases.map((change) => (
          <CaseEntry key={change.path} change={change} open={open} />
        ))}
        {otherFiles.length > 0 && <h2>Other files</h2>}
        {otherFiles.map((path) => (
          <Entry key={path} path={path} open={open} icon={<FileText />} />
        ))}
      </div>
      <footer>
        <Key>J</Key> next <Key>K</Key> previous
      </footer>
    </nav>
  );
}

function CaseEntry({ change: { path, kind, loosened }, open }: { change: CaseComparison; open: string }) {
  const state = useReview(({ review }) => review.cases.find((each) => each.path === path)?.state ?? "pending");
  const { run } = useRun(path);
  return (
    <Entry path={path} open={open} icon={<StateIcon state={state} />}>
      {run && run.status !== "passed" && <Tag tone="bad">fails</Tag>}
      {loosened.length > 0 && <Tag tone="warn">loosened</Tag>}
      {kind !== "changed" && <Tag tone={kind === "deleted" ? "warn" : "plain"}>{kind}</Tag>}
    </Entry>
  );
}

function Entry({ path, open, icon, children }: { path: string; open: string; icon: ReactNode; children?: ReactNode }) {
  const link = useRef<HTMLAnchorElement>(null);
  const isOpen = path === open;
  const unresolved = useReview(
    ({ threads }) => threads.filter(({ anchor, isResolved }) => anchor.path === path && !isResolved).length,
  );
  useEffect(() => {
    if (isOpen) link.current?.scrollIntoView({ block: "nearest" });
  }, [isOpen]);

  const cut = path.lastIndexOf("/");
  return (
    <a ref={link} href={linkTo(path)} title={path} aria-current={isOpen ? "page" : undefined}>
      {icon}
      <span className={styles.name}>
        {path.slice(cut + 1).replace(CASE_SUFFIX, "") || "Overview"} {cut > 0 && <small>{path.slice(0, cut)}</small>}
      </span>
      {children}
      {unresolved > 0 && <MessageSquare role="img" aria-label={counted(unresolved, "open thread")} />}
    </a>
  );
}
