import { ApiError } from "@/lib/api/error";
import { database } from "../database/shared";
import { inDays } from "../expiry";
import { sha256 } from "../hash";
import { newSecret } from "../random";
import type { Caller } from "./caller";
import { PASSWORD_PROVIDER, SERVER_OWNER_ID } from "./people";

const OWNER_LINK_DAYS = 7;
const RECOVERY_LINK_DAYS = 1;

export function ownerLink(): Promise<string> {
  return newLink(SERVER_OWNER_ID, OWNER_LINK_DAYS);
}

/** The server sends no email, so this is the way back in for someone who has forgotten their password. */
export async function recoveryLink(caller: Caller, email: string): Promise<{ url: string }> {
  if (!caller.isServerOwner)
    throw new ApiError("forbidden", "Only the server's owner can make a sign-in link. Ask them.");
  const user = await database().user.findUnique({
    where: { email, accounts: { some: { providerId: PASSWORD_PROVIDER } } },
  });
  if (!user) throw new ApiError("not_found", `No account with a password has the address ${email}. Check it.`);
  return { url: `${await newLink(user.id, RECOVERY_LINK_DAYS)}&next=/account` };
}

/** Gives the link's path and query. */
async function newLink(userId: string, days: number): Promise<string> {
  const secret = newSecret();
  await database().signInLink.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  await database().signInLink.create({ data: { secretHash: sha256(secret), userId, expiresAt: inDays(days) } });
  return `/?token=${secret}`;
}

export async function userIdOfLink(secret: string): Promise<string | undefined> {
  const where = { secretHash: sha256(secret), expiresAt: { gt: new Date() } };
  return (await database().signInLink.findUnique({ where }))?.userId;
}
