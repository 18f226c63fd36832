import { OPERATIONS } from "@/lib/api/operations";
import { createToken, listTokens } from "@/lib/server/accounts/tokens";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.listTokens, ({ caller, query }) => listTokens(caller.id, query));

export const POST = route(OPERATIONS.createToken, ({ caller, body }) => createToken(caller.id, body.name, body.days));
