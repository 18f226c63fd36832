import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { readRevision } from "@/lib/server/revisions";

export const GET = route(OPERATIONS.readRevision, ({ project, params }) => readRevision(project, params.number));
