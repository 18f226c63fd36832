import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { findProject } from "@/lib/server/projects";
import { readRevision } from "@/lib/server/revisions";

export const GET = route(OPERATIONS.readRevision, async ({ params }) =>
  readRevision(await findProject(params.projectId), params.number),
);
