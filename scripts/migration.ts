import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { migrationsFolder, readMigrations } from "@/lib/server/database/migrations";
import { readSchema, schemaDrift } from "./schema-drift";
import { ROOT } from "./tools.js";

const [name = ""] = process.argv.slice(2);
if (!/^[a-z][a-z0-9_]*$/.test(name)) {
  console.error("Name the migration in lower case, as in `npm run migration add_links`.");
  process.exit(2);
}

const sql = await schemaDrift(readSchema(ROOT), readMigrations(ROOT));
if (sql === undefined) {
  console.log("The migrations already match prisma/schema.prisma.");
} else {
  const stamp = new Date().toISOString().replace(/\D/g, "").slice(0, "YYYYMMDDhhmmss".length);
  const folder = join(migrationsFolder(ROOT), `${stamp}_${name}`);
  mkdirSync(folder);
  writeFileSync(join(folder, "migration.sql"), `${sql.trim()}\n`);
  console.log(`Wrote ${join(folder, "migration.sql")}`);
}
