import { OPERATIONS } from "@/lib/api/operations";
import { finishSingleSignOn } from "@/lib/server/accounts/single-sign-on";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.finishSingleSignOn, ({ query, exchange }) => finishSingleSignOn(query, exchange));
