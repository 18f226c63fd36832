import { ApiError } from "@/lib/api/error";
import type { Person } from "@/lib/api/fields";
import { realEmail, SERVER_OWNER_ID } from "./people";
import { type Exchange, findSession } from "./sessions";
import { userOfToken } from "./tokens";

export interface Caller extends Person {
  email: string | null;
  isServerOwner: boolean;
  /** Null when an API token made the request. */
  session: { id: string; createdAt: Date } | null;
}

/** Null if the request has no credentials, or none that still work. A token is never backed up by a cookie. */
export async function findCaller(exchange: Exchange): Promise<Caller | null> {
  const token = /^Bearer +(.*)$/i.exec(exchange.received.get("authorization") ?? "")?.[1];
  const found = token === undefined ? await findSession(exchange) : { user: await userOfToken(token), session: null };
  if (!found?.user) return null;
  const { id, name, email } = found.user;
  return { id, name, email: realEmail(email), isServerOwner: id === SERVER_OWNER_ID, session: found.session };
}

export function notSignedIn(received: Headers): ApiError {
  const message = received.has("authorization")
    ? "The API token is wrong, expired or revoked. Make another on the server's Account page."
    : "You are not signed in. Sign in, or send an API token.";
  return new ApiError("unauthenticated", message);
}
