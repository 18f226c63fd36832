import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { completeReview } from "@/lib/server/reviews/decisions";

export const POST = route(OPERATIONS.completeReview, ({ caller, project, params, body }) =>
  completeReview(caller, project, params.number, body),
);
