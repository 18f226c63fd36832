import { OPERATIONS } from "@/lib/api/operations";
import { signUp } from "@/lib/server/accounts/accounts";
import { startSession } from "@/lib/server/accounts/sessions";
import { route } from "@/lib/server/http/route";

export const POST = route(OPERATIONS.signUp, async ({ body, exchange }) => startSession(await signUp(body), exchange));
