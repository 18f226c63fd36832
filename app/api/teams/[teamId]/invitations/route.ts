import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { invite, listInvitations } from "@/lib/server/teams/invitations";

export const GET = route(OPERATIONS.listInvitations, ({ team, query }) => listInvitations(team.id, query));

export const POST = route(OPERATIONS.invite, ({ caller, team, body }) => invite(caller, team.id, body.role, body.note));
