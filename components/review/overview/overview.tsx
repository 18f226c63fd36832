import { When } from "@/components/page/when";
import { projectUrl } from "@/lib/api/pages";
import type { Thread } from "@/lib/api/resources/threads";
import type { Comparison } from "@/lib/review/comparison";
import { listed } from "@/lib/review/verdict-words";
import styles from "../review.module.css";
import { Section, Sheet } from "../sheet";
import { useReview } from "../state/context";
import { linkTo } from "../state/place";
import { ThreadView } from "../threads/thread-view";
import { CaseTable } from "./case-table";
import { ScoreTable } from "./score-table";
import { Trail } from "./trail";
import { ViewTable } from "./view-table";

export function Overview() {
  const { authors, branch, revision, base, updatedAt, state } = useReview((state) => state.review);
  const projectId = useReview(({ project }) => project.id);
  const comparison = useReview((state) => state.comparison);
  const threads = useReview((state) => state.threads);
  return (
    <Sheet>
      <p className={styles.aside}>
        <a href={projectUrl(projectId, revision)}>Revision {revision}</a> by {listed(authors.map(({ name }) => name))}
        {branch && ` on ${branch}`}, compared with <a href={projectUrl(projectId, base)}>revision {base}</a>, which{" "}
        {state === "open" ? "is" : "was"} the accepted one. Updated <When time={updatedAt} />.
      </p>
      <CaseTable />
      <ViewTable />
      <ScoreTable />
      {threads.length > 0 && (
        <Section title="Threads">
          {threads.map((thread) => (
            <ThreadView key={thread.id} thread={thread} place={thread.anchor} file={fileOf(thread, comparison)} />
          ))}
        </Section>
      )}
      <Trail />
    </Sheet>
  );
}

/** It links to where the file is shown, if it still is. */
function fileOf({ anchor: { path } }: Thread, { cases, otherFiles }: Comparison) {
  const isListed = otherFiles.includes(path) || cases.some((each) => each.path === path);
  const shownIn = isListed ? path : cases.find(({ files }) => files.includes(path))?.path;
  return <>{shownIn ? <a href={linkTo(shownIn)}>{path}</a> : path}: </>;
}
