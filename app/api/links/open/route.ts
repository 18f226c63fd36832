import { OPERATIONS } from "@/lib/api/operations";
import { findCaller } from "@/lib/server/accounts/caller";
import { route } from "@/lib/server/http/route";
import { openLink } from "@/lib/server/links/open";

export const POST = route(OPERATIONS.openLink, async ({ exchange, body }) =>
  openLink(await findCaller(exchange), body.secret),
);
