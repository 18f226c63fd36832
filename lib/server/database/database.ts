import type { PrismaClient } from "./generated/client";

export interface Database {
  prisma: PrismaClient;
  close(): Promise<void>;
}

/** The embedded database is one connection, so a save may wait behind many others. */
export const TRANSACTION_OPTIONS = { maxWait: 120_000, timeout: 120_000 };
