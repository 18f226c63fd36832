import { isAPIError } from "better-auth/api";
import { ApiError } from "@/lib/api/error";
import { auth } from "./auth";
import { limitingGuesses } from "./guesses";

/** The headers that came with a request, and those that will go with its answer. */
export interface Exchange {
  received: Headers;
  /** A page has none, since it cannot set a cookie. */
  reply?: Headers;
}

export function passCookies(from: Headers, { reply }: Exchange): void {
  for (const cookie of from.getSetCookie()) reply?.append("Set-Cookie", cookie);
}

export async function findSession(exchange: Exchange) {
  const { api } = await auth();
  const query = { disableRefresh: !exchange.reply };
  const { headers, response } = await api.getSession({ headers: exchange.received, query, returnHeaders: true });
  passCookies(headers, exchange);
  return response;
}

export async function startSession(userId: string, exchange: Exchange): Promise<void> {
  const { api } = await auth();
  const { headers } = await api.startSession({ body: { userId }, headers: exchange.received, returnHeaders: true });
  passCookies(headers, exchange);
}

export async function signIn(body: { email: string; password: string }, exchange: Exchange): Promise<void> {
  const { api } = await auth();
  try {
    await limitingGuesses(body.email, exchange, async () => {
      passCookies((await api.signInEmail({ body, headers: exchange.received, returnHeaders: true })).headers, exchange);
    });
  } catch (cause) {
    if (!isAPIError(cause) || cause.statusCode >= 500) throw cause;
    throw new ApiError("unauthenticated", "The email address or the password is wrong.", { cause });
  }
}

export async function signOut(exchange: Exchange): Promise<void> {
  const { api } = await auth();
  passCookies((await api.signOut({ headers: exchange.received, returnHeaders: true })).headers, exchange);
}
