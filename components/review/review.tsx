import { useEffect, useState } from "react";
import { Empty } from "@/components/ui/empty";
import { reviewsUrl } from "@/lib/api/pages";
import { Opening } from "./opening";
import { Screen } from "./screen";
import { type Desk, DeskContext } from "./state/context";
import { Recomputation } from "./state/recomputation";
import { ReviewSession } from "./state/session";

const REFRESH_MILLISECONDS = 30_000;

export default function Review({ projectId, number }: { projectId: string; number: number }) {
  const [desk, setDesk] = useState<Desk | Error>();

  useEffect(() => {
    // The kernel takes the longest, so it starts first.
    const recomputation = new Recomputation();
    const closing = new AbortController();
    ReviewSession.open({ projectId, number }).then(
      (session) => closing.signal.aborted || setDesk(connect(session, recomputation, closing.signal)),
      (error) => {
        recomputation.dispose();
        setDesk(error);
      },
    );
    return () => {
      closing.abort();
      recomputation.dispose();
    };
  }, [projectId, number]);

  if (!desk) return <Opening />;
  if (desk instanceof Error) {
    return (
      <Empty
        title="This review cannot be opened"
        action={<a href={reviewsUrl(projectId)}>See the project's reviews</a>}
      >
        {desk.message}
      </Empty>
    );
  }
  return (
    <DeskContext value={desk}>
      <Screen />
    </DeskContext>
  );
}

function connect(session: ReviewSession, recomputation: Recomputation, signal: AbortSignal): Desk {
  recomputation.show(session.store.getState().comparison);
  session.store.subscribe(({ comparison }, previous) => {
    if (comparison !== previous.comparison) recomputation.show(comparison);
  });
  const refresh = () => document.hidden || session.refresh();
  addEventListener("focus", refresh, { signal });
  const timer = setInterval(refresh, REFRESH_MILLISECONDS);
  signal.addEventListener("abort", () => clearInterval(timer));
  return { session, recomputation };
}
