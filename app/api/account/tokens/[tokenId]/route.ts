import { OPERATIONS } from "@/lib/api/operations";
import { revokeToken } from "@/lib/server/accounts/tokens";
import { route } from "@/lib/server/http/route";

export const DELETE = route(OPERATIONS.revokeToken, ({ caller, params }) => revokeToken(caller.id, params.tokenId));
