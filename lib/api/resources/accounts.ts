import { z } from "zod";
import { doneSchema, nameSchema, personSchema } from "../fields";
import type { Operations } from "../operation";
import { invitationSecretSchema } from "./invitations";
import { teamSchema } from "./teams";

export const PASSWORD_LENGTH = { least: 10, most: 128 };

const email = z.string().trim().toLowerCase().max(254).pipe(z.email());
const password = z.string().max(PASSWORD_LENGTH.most);
const newPassword = password.min(PASSWORD_LENGTH.least, `Use at least ${PASSWORD_LENGTH.least} characters`);

const accountSchema = personSchema.extend({
  email: z.string().nullable().describe("Null for the server's owner, until they choose a password."),
  isServerOwner: z.boolean(),
  mayCreateTeams: z.boolean(),
  passwordChange: z.enum(["at-once", "with-current", "never"]).describe("How the caller can set a password."),
  teams: z.array(teamSchema).describe("In the order of joining."),
});
export type Account = z.output<typeof accountSchema>;

const signUpSchema = z.strictObject({
  name: nameSchema,
  email,
  password: newPassword,
  invitation: invitationSecretSchema.optional(),
});
export type SignUp = z.output<typeof signUpSchema>;

const newPasswordSchema = z.strictObject({
  password: newPassword,
  current: password.optional().describe("Needed unless the caller signed in within the last ten minutes."),
  email: email.optional().describe("For an account that has none yet."),
});
export type NewPassword = z.output<typeof newPasswordSchema>;

/** What the sign-in page can offer. */
export interface SignInWays {
  password: boolean;
  /** The OIDC provider's name. */
  provider: string | null;
  signUp: boolean;
}

const next = z.string().max(2000).optional().describe("The path to go on to.");

export const ACCOUNT_OPERATIONS = {
  signUp: {
    method: "POST",
    path: "/api/auth/sign-up",
    summary: "Make an account and sign in. It takes an invitation, unless sign-up is open",
    access: "public",
    body: signUpSchema,
    status: 201,
    response: doneSchema,
    errors: ["not_found", "conflict"],
  },
  signIn: {
    method: "POST",
    path: "/api/auth/sign-in",
    summary: "Sign in with an email address and a password",
    access: "public",
    body: z.strictObject({ email, password }),
    status: 200,
    response: doneSchema,
    errors: ["unauthenticated"],
  },
  followSignInLink: {
    method: "GET",
    path: "/api/auth/link",
    summary: "Sign in by a link, such as the one that `serve` prints",
    access: "public",
    query: z.object({ token: z.string(), next }),
    status: 303,
    response: z.string(),
  },
  makeSignInLink: {
    method: "POST",
    path: "/api/auth/links",
    summary: "Make a sign-in link for someone who has forgotten their password. Only the server's owner may",
    access: "session",
    body: z.strictObject({ email }),
    status: 201,
    response: z.object({ url: z.string().describe("The link's path and query. It is given only this once.") }),
    errors: ["not_found"],
  },
  startSingleSignOn: {
    method: "POST",
    path: "/api/auth/oidc",
    summary: "Start signing in through the OIDC provider",
    access: "public",
    body: z.strictObject({ next, invitation: invitationSecretSchema.optional() }),
    status: 200,
    response: z.object({ url: z.string().describe("The provider's page, to send the browser to.") }),
    errors: ["not_found"],
  },
  finishSingleSignOn: {
    method: "GET",
    path: "/api/auth/callback/oidc",
    summary: "Come back from the OIDC provider",
    access: "public",
    query: z.object({ code: z.string(), state: z.string(), iss: z.string(), error: z.string() }).partial(),
    status: 303,
    response: z.string(),
  },
  signOut: {
    method: "POST",
    path: "/api/auth/sign-out",
    summary: "End the caller's session",
    access: "session",
    status: 200,
    response: doneSchema,
  },
  readAccount: {
    method: "GET",
    path: "/api/account",
    summary: "Get the caller's account and teams",
    access: "account",
    status: 200,
    response: accountSchema,
  },
  changeAccount: {
    method: "PATCH",
    path: "/api/account",
    summary: "Change the caller's name",
    access: "session",
    body: z.strictObject({ name: nameSchema }),
    status: 200,
    response: doneSchema,
  },
  setPassword: {
    method: "PUT",
    path: "/api/account/password",
    summary: "Set the caller's password, and end their other sessions",
    access: "session",
    body: newPasswordSchema,
    status: 200,
    response: doneSchema,
    errors: ["conflict"],
  },
} as const satisfies Operations;
