import { OPERATIONS } from "@/lib/api/operations";
import { listChanges } from "@/lib/server/history";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.listChanges, ({ project, params, query }) =>
  listChanges(project, params.number, query),
);
