import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { judgeCase } from "@/lib/server/reviews/decisions";

export const POST = route(OPERATIONS.judgeCase, ({ caller, project, params, body }) =>
  judgeCase(caller, project, params.number, body),
);
