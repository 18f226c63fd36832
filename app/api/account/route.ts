import { OPERATIONS } from "@/lib/api/operations";
import { readAccount } from "@/lib/server/accounts/accounts";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.readAccount, ({ caller }) => readAccount(caller));
