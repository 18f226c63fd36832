import { decodeFiles } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { readStanding } from "@/lib/server/reviews/reviews";

export const POST = route(OPERATIONS.readStanding, ({ project, body }) =>
  readStanding(project, decodeFiles(body.files), body.branch),
);
