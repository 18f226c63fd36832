import { OPERATIONS } from "@/lib/api/operations";
import { recoveryLink } from "@/lib/server/accounts/sign-in-links";
import { route } from "@/lib/server/http/route";

export const POST = route(OPERATIONS.makeSignInLink, ({ caller, body }) => recoveryLink(caller, body.email));
