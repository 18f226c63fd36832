import { prismaAdapter } from "better-auth/adapters/prisma";
import { createAuthEndpoint } from "better-auth/api";
import { setSessionCookie } from "better-auth/cookies";
import { betterAuth } from "better-auth/minimal";
import { z } from "zod";
import { PASSWORD_LENGTH } from "@/lib/api/resources/accounts";
import { database } from "../database/shared";
import { DAY_SECONDS } from "../expiry";
import { sha256 } from "../hash";
import { newId } from "../random";
import { settings } from "../settings";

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

function configure(secret: string) {
  return betterAuth({
    baseURL: settings().url,
    secret,
    database: prismaAdapter(database(), { provider: "postgresql" }),
    emailAndPassword: { enabled: true, maxPasswordLength: PASSWORD_LENGTH.most },
    session: { expiresIn: SESSION_DAYS * DAY_SECONDS },
    advanced: {
      // Cookies ignore the port, so two servers on one machine would otherwise sign each other out.
      cookiePrefix: `viewproof-${sha256(secret).slice(0, 8)}`,
      database: { generateId: newId },
    },
    telemetry: { enabled: false },
    plugins: [{ id: "viewproof", endpoints: { startSession } }],
  });
}

let configured: ReturnType<typeof configure> | undefined;

export async function auth(): Promise<ReturnType<typeof configure>> {
  configured ??= configure((await database().cookieKey.findFirstOrThrow()).secret);
  return configured;
}

export async function sessionCookieName(): Promise<string> {
  return (await (await auth()).$context).authCookies.sessionToken.name;
}
