import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { join } from "@/lib/server/teams/invitations";

export const POST = route(OPERATIONS.join, ({ caller, body }) => join(caller, body.invitation));
