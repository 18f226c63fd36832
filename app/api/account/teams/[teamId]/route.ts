import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { leaveTeam } from "@/lib/server/teams/members";

export const DELETE = route(OPERATIONS.leaveTeam, ({ caller, params }) => leaveTeam(caller, params.teamId));
