import { PagedList, Row } from "@/components/page/parts";
import type { Pages } from "@/components/page/use-call";
import { When } from "@/components/page/when";
import type { AuditEvent } from "@/lib/api/resources/audit";

export function AuditTrail({ events }: { events: Pages<AuditEvent> }) {
  return (
    <PagedList label="Audit trail" pages={events} empty="Nothing has happened yet.">
      {({ id, actor, summary, createdAt }) => (
        <Row
          key={id}
          title={
            <>
              <strong>
                <bdi>{actor.name}</bdi>
              </strong>{" "}
              {summary}
            </>
          }
        >
          <When time={createdAt} />
        </Row>
      )}
    </PagedList>
  );
}
