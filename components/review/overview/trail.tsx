import { useEffect, useEffectEvent } from "react";
import { usePages } from "@/components/page/use-call";
import { AuditTrail } from "@/components/teams/audit-trail";
import { OPERATIONS } from "@/lib/api/operations";
import { Section } from "../sheet";
import { useDesk, useReview } from "../state/context";

export function Trail() {
  const { store } = useDesk().session;
  const project = useReview((state) => state.project);
  const subjectId = useReview(({ review }) => review.id);
  const query = { projectId: project.id, subjectId };
  const events = usePages(OPERATIONS.listEvents, { params: { teamId: project.team.id }, query });
  const reload = useEffectEvent(events.reload);
  useEffect(() => store.subscribe(() => reload()), [store]);
  return (
    <Section title="Audit trail">
      <AuditTrail events={events} />
    </Section>
  );
}
