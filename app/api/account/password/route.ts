import { OPERATIONS } from "@/lib/api/operations";
import { setPassword } from "@/lib/server/accounts/passwords";
import { route } from "@/lib/server/http/route";

export const PUT = route(OPERATIONS.setPassword, ({ caller, body, exchange }) => setPassword(caller, body, exchange));
