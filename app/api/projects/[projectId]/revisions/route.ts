import { decodeEdits } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { findProject } from "@/lib/server/projects";
import { addRevision, listRevisions } from "@/lib/server/revisions";

export const GET = route(OPERATIONS.listRevisions, async ({ params, query }) =>
  listRevisions(await findProject(params.projectId), query.limit, query.before),
);

export const POST = route(OPERATIONS.addRevision, async ({ params, body }) =>
  addRevision(await findProject(params.projectId), body.base, decodeEdits(body)),
);
