import { randomBytes } from "node:crypto";

export function newId(): string {
  return randomBytes(16).toString("hex");
}

/** For a link or a token. Store only its `sha256`, so that a copy of the database lets no one in. */
export function newSecret(): string {
  return randomBytes(24).toString("hex");
}
