import { OPERATIONS } from "@/lib/api/operations";
import { listEvents } from "@/lib/server/audit";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.listEvents, ({ team, query }) => listEvents(team.id, query));
