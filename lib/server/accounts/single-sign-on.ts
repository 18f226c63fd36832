import { isAPIError } from "better-auth/api";
import { ApiError } from "@/lib/api/error";
import { ownPath, signInUrl } from "@/lib/api/pages";
import { settings } from "../settings";
import { checkMaySignUp } from "./accounts";
import { providerAuth } from "./auth";
import { OIDC_PROVIDER } from "./people";
import { type Exchange, passCookies } from "./sessions";

/** Gives the provider's page to go to. Someone new gets an account only as they would with a password. */
export async function startSingleSignOn(
  { next, invitation }: { next?: string; invitation?: string },
  exchange: Exchange,
): Promise<{ url: string }> {
  const { oidc, openSignUp } = settings();
  if (!oidc) throw new ApiError("not_found", "This server has no OIDC provider. Sign in with a password.");
  if (invitation !== undefined) await checkMaySignUp(invitation);
  const body = {
    provider: OIDC_PROVIDER,
    callbackURL: ownPath(next),
    errorCallbackURL: signInUrl(),
    requestSignUp: openSignUp || invitation !== undefined,
  };
  const { api } = await providerAuth();
  try {
    const { headers, response } = await api.signInSocial({ body, headers: exchange.received, returnHeaders: true });
    passCookies(headers, exchange);
    return { url: String(response.url) };
  } catch (cause) {
    if (!isAPIError(cause)) throw cause;
    throw new ApiError("unavailable", `The server cannot reach ${oidc.name}. Try again. Its log says more.`, { cause });
  }
}

/** Gives the path to go on to, which is the sign-in page with an `error` if it has failed. */
export async function finishSingleSignOn(query: Record<string, string>, exchange: Exchange): Promise<string> {
  const { api } = await providerAuth();
  const call = { method: "GET", params: { id: OIDC_PROVIDER }, query, headers: exchange.received } as const;
  const { headers } = await api.callbackOAuth({ ...call, asResponse: true });
  passCookies(headers, exchange);
  return ownPath(headers.get("location") ?? `${signInUrl()}?error=provider`);
}
