import { OPERATIONS } from "@/lib/api/operations";
import { signOut } from "@/lib/server/accounts/sessions";
import { route } from "@/lib/server/http/route";

export const POST = route(OPERATIONS.signOut, ({ exchange }) => signOut(exchange));
