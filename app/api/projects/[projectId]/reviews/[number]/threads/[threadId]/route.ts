import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { resolveThread } from "@/lib/server/reviews/threads";

export const PATCH = route(OPERATIONS.resolveThread, ({ caller, project, params, body }) =>
  resolveThread(caller, project, params, body.isResolved),
);
