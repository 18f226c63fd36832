import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { push } from "@/lib/server/reviews/requests";

export const POST = route(OPERATIONS.push, ({ caller, project, body }) => push(caller, project, body));
