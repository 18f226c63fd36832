import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { listMembers } from "@/lib/server/teams/members";

export const GET = route(OPERATIONS.listMembers, ({ team, query }) => listMembers(team.id, query));
