import type { Settings } from "../settings";
import type { Database } from "./database";
import { openEmbedded } from "./embedded";
import { readMigrations } from "./migrations";
import { openPostgres } from "./postgres";

/** The database that the settings name, migrated to this release. Throws a `UserError` if it cannot be used. */
export function openDatabase({ packageRoot, dataFolder, databaseUrl }: Settings): Promise<Database> {
  const migrations = readMigrations(packageRoot);
  return databaseUrl ? openPostgres(databaseUrl, migrations) : openEmbedded(dataFolder, migrations);
}
