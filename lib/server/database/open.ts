import type { Settings } from "../settings";
import type { Database } from "./database";
import { inEmbeddedTransaction, openEmbedded } from "./embedded";
import { readMigrations, type Work } from "./migrations";
import { inPostgresTransaction, openPostgres } from "./postgres";

/** The database that the settings name, migrated to this release. Throws a `UserError` if it cannot be used. */
export function openDatabase({ packageRoot, dataFolder, databaseUrl }: Settings): Promise<Database> {
  const migrations = readMigrations(packageRoot);
  return databaseUrl ? openPostgres(databaseUrl, migrations) : openEmbedded(dataFolder, migrations);
}

/** Opens that database as it is, for one transaction. */
export function inTransaction({ dataFolder, databaseUrl }: Settings, work: Work): Promise<void> {
  return databaseUrl ? inPostgresTransaction(databaseUrl, work) : inEmbeddedTransaction(dataFolder, work);
}
