import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { setRole } from "@/lib/server/teams/members";

export const PATCH = route(OPERATIONS.changeRole, ({ caller, team, params, body }) =>
  setRole(caller, team.id, params.userId, body.role),
);

export const DELETE = route(OPERATIONS.removeMember, ({ caller, team, params }) =>
  setRole(caller, team.id, params.userId, null),
);
