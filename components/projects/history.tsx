"use client";

import { useSearchParams } from "next/navigation";
import { Fault } from "@/components/page/parts";
import { useCall, usePages } from "@/components/page/use-call";
import { When } from "@/components/page/when";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { OPERATIONS } from "@/lib/api/operations";
import styles from "./history.module.css";
import { RevisionDiff, type Span } from "./revision-diff";

export function ProjectHistory({ projectId }: { projectId: string }) {
  const params = { projectId };
  const { answer: project, fault, reload } = useCall(OPERATIONS.readProject, { params });
  const revisions = usePages(OPERATIONS.listRevisions, { params, query: {} });
  const asked = useSearchParams();
  if (fault !== undefined) return <Empty title="This history cannot be shown">{fault}</Empty>;
  if (!project) return null;

  const numberAt = (name: string) => (/^\d{1,9}$/.test(asked.get(name) ?? "") ? Number(asked.get(name)) : undefined);
  const to = numberAt("to") ?? project.latestRevision;
  const from = numberAt("from") ?? to - 1;
  const show = (span: Span) => history.replaceState(null, "", `?from=${span.from}&to=${span.to}`);

  function showLatest() {
    history.replaceState(null, "", location.pathname);
    reload();
    revisions.reload();
  }
  return (
    <div className={styles.history}>
      <nav className={styles.revisions} aria-label="Revisions">
        <h1>
          History of <a href={project.url}>{project.name}</a>
        </h1>
        <ol>
          {revisions.items?.map(({ number, message, author, createdAt }) => (
            <li key={number}>
              <button type="button" aria-current={number === to} onClick={() => show({ from: number - 1, to: number })}>
                <b>{number}</b>
                <span>{message || `Revision ${number}`}</span>
                <small>
                  <bdi>{author.name}</bdi> · <When time={createdAt} />
                </small>
              </button>
            </li>
          ))}
        </ol>
        <Fault>{revisions.fault}</Fault>
        {revisions.more && <Button onClick={revisions.more}>Show older</Button>}
      </nav>
      <RevisionDiff project={project} span={{ from, to }} onSpan={show} onRestoring={showLatest} />
    </div>
  );
}
