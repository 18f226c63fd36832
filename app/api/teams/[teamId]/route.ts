import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { changeTeam } from "@/lib/server/teams/teams";

export const GET = route(OPERATIONS.readTeam, ({ team }) => team);

export const PATCH = route(OPERATIONS.changeTeam, ({ caller, team, body }) => changeTeam(caller, team, body));
