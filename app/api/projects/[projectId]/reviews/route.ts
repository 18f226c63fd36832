import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { requestReview } from "@/lib/server/reviews/requests";
import { listReviews } from "@/lib/server/reviews/reviews";

export const GET = route(OPERATIONS.listReviews, ({ project, query }) => listReviews(project, query));

export const POST = route(OPERATIONS.requestReview, ({ caller, project, body }) =>
  requestReview(caller, project, body),
);
