import type { Prisma, PrismaClient } from "./generated/client";

/** The database, or a transaction on it. */
export type Client = Prisma.TransactionClient;

export interface Database {
  prisma: PrismaClient;
  close(): Promise<void>;
}

/** The embedded database is one connection, so a save may wait behind many others. */
export const TRANSACTION_OPTIONS = { maxWait: 120_000, timeout: 120_000 };
