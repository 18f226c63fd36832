import { prismaAdapter } from "better-auth/adapters/prisma";
import { createAuthEndpoint } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { betterAuth } from "better-auth/minimal";
import { type GenericOAuthConfig, genericOAuth } from "better-auth/plugins/generic-oauth";
import { z } from "zod";
import { signInUrl } from "@/lib/api/pages";
import { PASSWORD_LENGTH } from "@/lib/api/resources/accounts";
import { LIMITS } from "@/lib/files/limits";
import { database } from "../database/shared";
import { DAY_SECONDS } from "../expiry";
import { sha256 } from "../hash";
import { log } from "../log";
import { newId } from "../random";
import { settings } from "../settings";
import { OIDC_PROVIDER } from "./people";

// better-auth keeps sessions, checks passwords and speaks OIDC. Its own HTTP handler is not mounted: our routes call
// it, so that each of them is in the table of operations.

const SESSION_DAYS = 30;

/** For a user who has proved who they are in a way of ours, such as a link. */
const startSession = createAuthEndpoint(
  "/start-session",
  { method: "POST", body: z.object({ userId: z.string() }) },
  async (call) => {
    const { internalAdapter } = call.context;
    const user = await internalAdapter.findUserById(call.body.userId);
    if (!user) throw call.error("NOT_FOUND");
    await setSessionCookie(call, { user, session: await internalAdapter.createSession(user.id) });
  },
);

function providers(): GenericOAuthConfig[] {
  const { oidc } = settings();
  if (!oidc) return [];
  const { issuer, clientId, clientSecret } = oidc;
  const provider: GenericOAuthConfig = {
    providerId: OIDC_PROVIDER,
    discoveryUrl: `${issuer.replace(/\/$/, "")}/.well-known/openid-configuration`,
    clientId,
    clientSecret,
    scopes: ["openid", "email", "profile"],
    requireIdTokenVerification: true,
    disableImplicitSignUp: true,
    // A subject is unique only at its issuer, and the setting may one day name another.
    accountSubject: ({ profile }) => `${new URL(issuer).href} ${profile.sub}`,
    mapProfileToUser: ({ name, email }) => ({
      name: String(name || email)
        .replace(/[\p{Cc}\p{Cs}]/gu, " ")
        .slice(0, LIMITS.nameLength),
    }),
  };
  return [provider];
}

/** The provider's tokens have done their work once someone is signed in, and a leak of them would harm. */
const withoutTokens = { before: async () => ({ data: { accessToken: null, refreshToken: null, idToken: null } }) };

/** better-auth removes an expired session only when its cookie comes back, and a browser drops that cookie first. */
const sweeping = {
  before: async () => {
    await database().session.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  },
};

async function configure(config: GenericOAuthConfig[]) {
  const { secret } = await database().cookieKey.findFirstOrThrow();
  return betterAuth({
    baseURL: settings().url,
    secret,
    database: prismaAdapter(database(), { provider: "postgresql" }),
    // Our schema counts characters, and better-auth counts UTF-16 units, of which a character may have two.
    emailAndPassword: { enabled: true, maxPasswordLength: 2 * PASSWORD_LENGTH.most },
    session: { expiresIn: SESSION_DAYS * DAY_SECONDS },
    // Nothing checks the address of an account with a password, so an equal address proves nothing.
    account: { accountLinking: { enabled: false }, updateAccountOnSignIn: false },
    databaseHooks: { account: { create: withoutTokens }, session: { create: sweeping } },
    onAPIError: { errorURL: signInUrl() },
    logger: { level: "error", log: (_, message, cause) => log("error", `better-auth: ${message}`, { cause }) },
    advanced: {
      // Cookies ignore the port, so two servers on one machine would otherwise sign each other out.
      cookiePrefix: `viewproof-${sha256(secret).slice(0, 8)}`,
      database: { generateId: newId },
    },
    telemetry: { enabled: false },
    plugins: [{ id: "viewproof", endpoints: { startSession } }, genericOAuth({ config })],
  });
}

type Auth = Awaited<ReturnType<typeof configure>>;

let plain: Auth | undefined;
let withProvider: Auth | undefined;

export async function auth(): Promise<Auth> {
  plain ??= await configure([]);
  return plain;
}

/** Apart from `auth`, because an instance answers nothing until its provider has, and sets no time limit on that. */
export async function providerAuth(): Promise<Auth> {
  withProvider ??= await configure(providers());
  return withProvider;
}

export async function sessionCookieName(): Promise<string> {
  return (await (await auth()).$context).authCookies.sessionToken.name;
}
