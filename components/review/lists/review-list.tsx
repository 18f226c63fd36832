"use client";

import { PagedList, PageTitle, Row } from "@/components/page/parts";
import { useCall, usePages } from "@/components/page/use-call";
import { When } from "@/components/page/when";
import { OPERATIONS } from "@/lib/api/operations";
import { ReviewTag } from "../marks";
import { originOf } from "./origin";

export function ReviewList({ projectId }: { projectId: string }) {
  const params = { projectId };
  const project = useCall(OPERATIONS.readProject, { params }).answer;
  const reviews = usePages(OPERATIONS.listReviews, { params, query: {} });
  const empty = "No reviews yet. Choose Request review in the IDE, or run viewproof push in a folder.";
  return (
    <>
      <PageTitle>
        Reviews
        {project && (
          <>
            {" "}
            of <a href={project.url}>{project.name}</a>
          </>
        )}
      </PageTitle>
      <PagedList label="Reviews" pages={reviews} empty={empty}>
        {(review) => (
          <Row key={review.id} title={<a href={review.url}>{review.title}</a>} detail={originOf(review)}>
            <ReviewTag state={review.state} />
            <When time={review.updatedAt} />
          </Row>
        )}
      </PagedList>
    </>
  );
}
