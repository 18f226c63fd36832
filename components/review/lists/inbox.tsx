"use client";

import { PagedList, PageTitle, Row } from "@/components/page/parts";
import { usePages } from "@/components/page/use-call";
import { When } from "@/components/page/when";
import { OPERATIONS } from "@/lib/api/operations";
import type { InboxItem } from "@/lib/api/resources/reviews";
import { counted } from "@/lib/table/text";
import { Tag } from "../marks";
import { originOf } from "./origin";

export function Inbox() {
  const inbox = usePages(OPERATIONS.listInbox, { query: { limit: 200 } });
  return (
    <>
      <PageTitle>Inbox</PageTitle>
      <PagedList label="Inbox" pages={inbox} empty={!inbox.more && "No review waits for you."}>
        {(item) => (
          <Row
            key={item.id}
            title={<a href={item.url}>{item.title}</a>}
            detail={`${item.project.name} ${originOf(item)}`}
          >
            <Tasks {...item} />
            <When time={item.updatedAt} />
          </Row>
        )}
      </PagedList>
    </>
  );
}

function Tasks({ toJudge, toMend, toAnswer, toComplete }: InboxItem) {
  return (
    <>
      {toJudge > 0 && <Tag tone="accent">{counted(toJudge, "case")} to review</Tag>}
      {toMend > 0 && <Tag tone="bad">{counted(toMend, "case")} rejected</Tag>}
      {toAnswer > 0 && <Tag>{counted(toAnswer, "thread")} to answer</Tag>}
      {toComplete && <Tag tone="good">ready to complete</Tag>}
    </>
  );
}
