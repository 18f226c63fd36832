import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { closeReview } from "@/lib/server/reviews/decisions";
import { readReview } from "@/lib/server/reviews/reviews";

export const GET = route(OPERATIONS.readReview, ({ caller, project, params }) =>
  readReview(caller, project, params.number),
);

export const DELETE = route(OPERATIONS.closeReview, ({ caller, project, params }) =>
  closeReview(caller, project, params.number),
);
