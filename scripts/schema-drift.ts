import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { bindMigrationAwareSqlAdapterFactory } from "@prisma/driver-adapter-utils";
import * as bindings from "@prisma/schema-engine-wasm/schema_engine_bg";
import { PrismaPGlite } from "pglite-prisma-adapter";
import type { Migration } from "@/lib/server/database/migrations";

const IN_STEP = 0;

export function readSchema(root: string): string {
  return readFileSync(join(root, "prisma", "schema.prisma"), "utf8");
}

/** The SQL that would take a database from these migrations to the schema, or undefined if they agree. */
export async function schemaDrift(schema: string, migrations: readonly Migration[]): Promise<string | undefined> {
  await loadEngine();
  const pglite = await PGlite.create();
  try {
    for (const { sql } of migrations) await pglite.exec(sql);
    const adapter = bindMigrationAwareSqlAdapterFactory(new PrismaPGlite(pglite));
    const engine = await bindings.SchemaEngine.new({ datamodels: [["schema.prisma", schema]] }, () => {}, adapter);
    const files = [{ path: "schema.prisma", content: schema }];
    const { exitCode, stdout } = await engine.diff({
      from: { tag: "schemaDatasource", files, configDir: "." },
      to: { tag: "schemaDatamodel", files },
      script: true,
      exitCode: true,
      filters: { externalTables: [], externalEnums: [] },
    });
    return exitCode === IN_STEP ? undefined : (stdout ?? "");
  } finally {
    if (!pglite.closed) await pglite.close();
  }
}

let loaded: Promise<void> | undefined;

/** The package is made for bundlers that import WebAssembly, so under Node it is linked by hand. */
function loadEngine(): Promise<void> {
  const folder = dirname(createRequire(import.meta.url).resolve("@prisma/schema-engine-wasm"));
  const imports = { "./schema_engine_bg.js": bindings } as unknown as WebAssembly.Imports;
  loaded ??= WebAssembly.instantiate(readFileSync(join(folder, "schema_engine_bg.wasm")), imports).then(
    ({ instance }) => {
      Reflect.get(bindings, "__wbg_set_wasm")(instance.exports);
      (instance.exports.__wbindgen_start as () => void)();
    },
  );
  return loaded;
}
