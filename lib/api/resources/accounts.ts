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
    query: z.object({ token: z.string() }),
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
} as const satisfies Operations;
