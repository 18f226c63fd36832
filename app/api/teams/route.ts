import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { createTeam } from "@/lib/server/teams/teams";

export const POST = route(OPERATIONS.createTeam, ({ caller, body }) => createTeam(caller, body.name));
