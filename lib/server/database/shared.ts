import { ApiError } from "@/lib/api/error";
import type { PrismaClient } from "./generated/client";

// Whoever starts the server owns the database, and lends it to the routes. They are in another bundle, with its own
// copy of this module, so the only place that both can see is the global object.
const SLOT = Symbol.for("viewproof.prisma");
const slots = globalThis as { [SLOT]?: PrismaClient };

export function shareDatabase(prisma: PrismaClient): void {
  slots[SLOT] = prisma;
}

export function database(): PrismaClient {
  const prisma = slots[SLOT];
  if (!prisma) throw new ApiError("unavailable", "The server has no database. Start it with `viewproof serve`.");
  return prisma;
}
