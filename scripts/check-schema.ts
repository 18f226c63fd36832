import { readMigrations } from "@/lib/server/database/migrations";
import { readSchema, schemaDrift } from "./schema-drift";
import { ROOT } from "./tools.js";

const missing = await schemaDrift(readSchema(ROOT), readMigrations(ROOT));
if (missing === undefined) {
  console.log("The migrations match prisma/schema.prisma.");
} else {
  console.error(`${missing}\nprisma/schema.prisma needs the SQL above. Write it with \`npm run migration NAME\`.`);
  process.exitCode = 1;
}
