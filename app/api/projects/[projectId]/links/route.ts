import { OPERATIONS } from "@/lib/api/operations";
import { route } from "@/lib/server/http/route";
import { createLink, listLinks } from "@/lib/server/links/links";

export const GET = route(OPERATIONS.listLinks, ({ project, query }) => listLinks(project, query));

export const POST = route(OPERATIONS.createLink, ({ caller, project, body }) => createLink(caller, project, body));
