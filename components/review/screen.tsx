import { useEffect } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { CaseView } from "./case/case-view";
import { Contents } from "./contents";
import { Header } from "./header";
import { Overview } from "./overview/overview";
import styles from "./review.module.css";
import { Sheet } from "./sheet";
import { useDesk, useReview } from "./state/context";
import { linkTo, useOpenPath } from "./state/place";
import { useKeys } from "./state/use-keys";
import { FileChange } from "./threads/file-change";

export function Screen() {
  const { recomputation } = useDesk();
  const { cases, otherFiles } = useReview((state) => state.comparison);
  const revisions = useReview(({ review }) => `${review.base} ${review.revision}`);
  const paths = ["", ...cases.map(({ path }) => path), ...otherFiles];
  const asked = useOpenPath();
  const open = paths.includes(asked) ? asked : "";
  const change = cases.find(({ path }) => path === open);

  function step(by: number) {
    const next = paths[paths.indexOf(open) + by];
    if (next !== undefined) location.replace(linkTo(next));
  }
  useKeys({ j: () => step(1), k: () => step(-1) });
  useEffect(() => recomputation.runner.setOpenCase(change?.path ?? null), [recomputation, change]);

  return (
    <div className={styles.screen}>
      <Header />
      <Notices />
      <div className={styles.panes}>
        <Contents open={open} />
        <div className={styles.page} key={`${revisions} ${open}`}>
          {change ? (
            <CaseView change={change} />
          ) : open ? (
            <Sheet>
              <p className={styles.aside}>No changed case depends on this file, so it needs no verdict.</p>
              <FileChange path={open} />
            </Sheet>
          ) : (
            <Overview />
          )}
        </div>
      </div>
    </div>
  );
}

function Notices() {
  const { session } = useDesk();
  const fault = useReview((state) => state.fault);
  const isOvertaken = useReview((state) => state.isOvertaken);
  const dismiss = () => session.store.setState({ fault: null });
  return (
    <>
      {isOvertaken && (
        <Banner tone="info" actions={<Button onClick={() => session.showLatest()}>Show the latest</Button>}>
          This review has changed since you opened it.
        </Banner>
      )}
      {fault && (
        <Banner tone="bad" actions={<Button onClick={dismiss}>Dismiss</Button>}>
          {fault}
        </Banner>
      )}
    </>
  );
}
