import { OPERATIONS } from "@/lib/api/operations";
import { readAccount, renameAccount } from "@/lib/server/accounts/accounts";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.readAccount, ({ caller }) => readAccount(caller));

export const PATCH = route(OPERATIONS.changeAccount, ({ caller, body }) => renameAccount(caller, body.name));
