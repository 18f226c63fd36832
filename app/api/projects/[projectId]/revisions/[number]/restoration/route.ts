import { OPERATIONS } from "@/lib/api/operations";
import { restoreRevision } from "@/lib/server/history";
import { route } from "@/lib/server/http/route";

export const POST = route(OPERATIONS.restoreRevision, ({ caller, project, params, body }) =>
  restoreRevision(caller, project, params.number, body.base),
);
