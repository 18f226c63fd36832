import { expect, test } from "vitest";
import { readMigrations } from "@/lib/server/database/migrations";
import { readSchema, schemaDrift } from "./schema-drift";
import { ROOT } from "./tools.js";

test("a column that no migration makes is drift", async () => {
  const schema = readSchema(ROOT).replace("model Project {", "model Project {\n  motto String?");
  expect(await schemaDrift(schema, readMigrations(ROOT))).toMatch(/ALTER TABLE "Project" ADD COLUMN\s+"motto" TEXT/);
});
