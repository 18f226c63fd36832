import { OPERATIONS } from "@/lib/api/operations";
import { signIn } from "@/lib/server/accounts/sessions";
import { route } from "@/lib/server/http/route";

export const POST = route(OPERATIONS.signIn, ({ body, exchange }) => signIn(body, exchange));
