import { OPERATIONS } from "@/lib/api/operations";
import { startSingleSignOn } from "@/lib/server/accounts/single-sign-on";
import { route } from "@/lib/server/http/route";

export const POST = route(OPERATIONS.startSingleSignOn, ({ body, exchange }) => startSingleSignOn(body, exchange));
