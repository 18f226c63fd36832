import { ApiError } from "@/lib/api/error";
import type { Page, PageQuery } from "@/lib/api/paging";
import type { Token } from "@/lib/api/resources/tokens";
import type { ApiToken, User } from "../database/generated/client";
import { database } from "../database/shared";
import { inDays } from "../expiry";
import { sha256 } from "../hash";
import { newestFirst, pageOf, timeCursor } from "../paging";
import { newId, newSecret } from "../random";

/** Lets a secret scanner recognise a token. */
const PREFIX = "vpt_";
const LAST_USE_PRECISION_MS = 60_000;

export async function createToken(userId: string, name: string, days?: number): Promise<Token & { secret: string }> {
  const secret = PREFIX + newSecret();
  const row = await database().apiToken.create({
    data: { id: newId(), secretHash: sha256(secret), userId, name, expiresAt: days ? inDays(days) : null },
  });
  return { ...describe(row), secret };
}

export async function listTokens(userId: string, query: PageQuery): Promise<Page<Token>> {
  const page = newestFirst("createdAt", query);
  const rows = await database().apiToken.findMany({ ...page, where: { ...page.where, userId } });
  return pageOf(rows, query, ({ createdAt, id }) => timeCursor(createdAt, id), describe);
}

export async function revokeToken(userId: string, id: string): Promise<void> {
  const { count } = await database().apiToken.deleteMany({ where: { id, userId } });
  if (count === 0) throw new ApiError("not_found", "You have no such token. It may be revoked already.");
}

export async function userOfToken(secret: string): Promise<User | null> {
  const where = { secretHash: sha256(secret) };
  const token = await database().apiToken.findUnique({ where, include: { user: true } });
  const now = new Date();
  if (!token || (token.expiresAt && token.expiresAt <= now)) return null;
  if (!token.lastUsedAt || now.getTime() - token.lastUsedAt.getTime() > LAST_USE_PRECISION_MS) {
    await database().apiToken.updateMany({ where, data: { lastUsedAt: now } });
  }
  return token.user;
}

function describe({ id, name, createdAt, expiresAt, lastUsedAt }: ApiToken): Token {
  return {
    id,
    name,
    createdAt: createdAt.toISOString(),
    expiresAt: expiresAt?.toISOString() ?? null,
    lastUsedAt: lastUsedAt?.toISOString() ?? null,
  };
}
