import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { addComment } from "@/lib/server/reviews/threads";

export const POST = route(OPERATIONS.addComment, ({ caller, project, params, body }) =>
  addComment(caller, project, params, body.text),
);
