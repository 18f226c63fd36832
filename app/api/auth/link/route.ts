import { OPERATIONS } from "@/lib/api/operations";
import { ownPath, signInUrl } from "@/lib/api/pages";
import { startSession } from "@/lib/server/accounts/sessions";
import { userIdOfLink } from "@/lib/server/accounts/sign-in-links";
import { route } from "@/lib/server/http/route";

export const GET = route(OPERATIONS.followSignInLink, async ({ query, exchange }) => {
  const userId = await userIdOfLink(query.token);
  if (userId === undefined) return `${signInUrl()}?error=link`;
  await startSession(userId, exchange);
  return ownPath(query.next ?? "/");
});
