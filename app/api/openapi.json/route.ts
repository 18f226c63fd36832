import { openApiDocument } from "@/lib/api/openapi";
import { OPERATIONS } from "@/lib/api/operations";
import { sessionCookieName } from "@/lib/server/accounts/auth";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.describeApi, async () => openApiDocument(await sessionCookieName()));
