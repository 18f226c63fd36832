import { hashPassword, verifyPassword } from "better-auth/crypto";
import { ApiError } from "@/lib/api/error";
import type { Account, NewPassword } from "@/lib/api/resources/accounts";
import type { Client } from "../database/database";
import { database } from "../database/shared";
import { newId } from "../random";
import type { Caller } from "./caller";
import { limitingGuesses } from "./guesses";
import { OIDC_PROVIDER, PASSWORD_PROVIDER } from "./people";
import type { Exchange } from "./sessions";

/** Whoever has signed in this recently has just proved who they are, perhaps by a link because they forgot. */
const FRESH_SESSION_MS = 10 * 60_000;

export async function passwordChange({ id, session }: Caller): Promise<Account["passwordChange"]> {
  const ways = await database().account.findMany({ where: { userId: id }, select: { providerId: true } });
  // A password would keep someone in after the provider had shut them out.
  if (ways.some(({ providerId }) => providerId === OIDC_PROVIDER)) return "never";
  const isFresh = session !== null && Date.now() - session.createdAt.getTime() < FRESH_SESSION_MS;
  return ways.length === 0 || isFresh ? "at-once" : "with-current";
}

/** Ends the caller's other sessions and their sign-in links. */
export async function setPassword(
  caller: Caller,
  { email, current, password }: NewPassword,
  exchange: Exchange,
): Promise<void> {
  const change = await passwordChange(caller);
  if (change === "never")
    throw new ApiError("forbidden", "You sign in through a provider. Change your password there.");
  if (change === "with-current") await checkPassword(caller, current ?? "", exchange);
  if ((caller.email === null) === (email === undefined)) {
    throw new ApiError("invalid", "Give an email address if your account has none yet, and only then.");
  }
  const hash = await hashPassword(password);
  const userId = caller.id;
  await database().$transaction(async (client) => {
    if (email !== undefined) {
      if (await client.user.findUnique({ where: { email } })) {
        throw new ApiError("conflict", `${email} has an account already. Use another address.`);
      }
      await client.user.update({ where: { id: userId }, data: { email } });
    }
    await storePassword(client, userId, hash);
    await client.session.deleteMany({ where: { userId, id: { not: caller.session?.id } } });
    await client.signInLink.deleteMany({ where: { userId } });
  });
}

export async function storePassword(client: Client, userId: string, hash: string): Promise<void> {
  await client.account.upsert({
    where: { providerId_accountId: keyOf(userId) },
    create: { id: newId(), userId, ...keyOf(userId), password: hash },
    update: { password: hash },
  });
}

function keyOf(userId: string) {
  return { providerId: PASSWORD_PROVIDER, accountId: userId };
}

function checkPassword({ id }: Caller, password: string, exchange: Exchange): Promise<void> {
  return limitingGuesses(id, exchange, async () => {
    const account = await database().account.findUnique({ where: { providerId_accountId: keyOf(id) } });
    if (account?.password && (await verifyPassword({ hash: account.password, password }))) return;
    throw new ApiError("forbidden", "Your current password is missing or wrong. Reload the page, and give it.");
  });
}
