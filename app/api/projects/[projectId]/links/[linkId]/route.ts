import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { revokeLink } from "@/lib/server/links/links";

export const DELETE = route(OPERATIONS.revokeLink, ({ caller, project, params }) =>
  revokeLink(caller, project, params.linkId),
);
