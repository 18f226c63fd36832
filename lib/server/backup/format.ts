import { z } from "zod";
import { HISTORY_TABLE } from "../database/migrations";

// A backup is gzip around lines of JSON: a header, then for each table `["table", NAME]` and an object for each row,
// and last `["end"]`. The header names the migrations that the rows fit, so a later release can rebuild that schema,
// load the rows, and migrate on from there. Nothing here knows a particular table but for the list below.

export const BACKUP_FORMAT = 1;
export const END_LINE = '["end"]\n';

export const headerSchema = z.object({ viewproof: z.literal("backup"), format: z.int(), migrations: z.unknown() });
export const migrationsSchema = z.array(z.string()).min(1);
export const markerSchema = z.union([z.tuple([z.literal("table"), z.string()]), z.tuple([z.literal("end")])]);

/** With the first four, whoever got hold of a backup could sign in. The last is the header's business. */
const LEFT_OUT = ["CookieKey", "Session", "SignInLink", "Verification", HISTORY_TABLE];

export function isBackedUp(table: string): boolean {
  return !LEFT_OUT.includes(table);
}
