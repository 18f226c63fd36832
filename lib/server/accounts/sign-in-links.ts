import { database } from "../database/shared";
import { inDays } from "../expiry";
import { sha256 } from "../hash";
import { newSecret } from "../random";
import { SERVER_OWNER_ID } from "./people";

const LINK_DAYS = 7;

/** The path and query of a new link that signs in the server's owner. */
export async function ownerLink(): Promise<string> {
  const secret = newSecret();
  await database().signInLink.deleteMany({ where: { expiresAt: { lt: new Date() } } });
  await database().signInLink.create({
    data: { secretHash: sha256(secret), userId: SERVER_OWNER_ID, expiresAt: inDays(LINK_DAYS) },
  });
  return `/?token=${secret}`;
}

export async function userIdOfLink(secret: string): Promise<string | undefined> {
  const where = { secretHash: sha256(secret), expiresAt: { gt: new Date() } };
  return (await database().signInLink.findUnique({ where }))?.userId;
}
