import { decodeEdits } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { addRevision, listRevisions } from "@/lib/server/revisions";

export const GET = route(OPERATIONS.listRevisions, ({ project, query }) => listRevisions(project, query));

export const POST = route(OPERATIONS.addRevision, ({ caller, project, body }) =>
  addRevision(caller, project, { ...body, edits: decodeEdits(body) }),
);
