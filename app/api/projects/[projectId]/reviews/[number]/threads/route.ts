import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { listThreads, startThread } from "@/lib/server/reviews/threads";

export const GET = route(OPERATIONS.listThreads, ({ project, params, query }) =>
  listThreads(project, params.number, query),
);

export const POST = route(OPERATIONS.startThread, ({ caller, project, params, body }) =>
  startThread(caller, project, params.number, body),
);
