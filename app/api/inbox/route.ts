import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { listInbox } from "@/lib/server/reviews/inbox";

export const GET = route(OPERATIONS.listInbox, ({ caller, query }) => listInbox(caller, query));
