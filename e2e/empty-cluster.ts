import { cpSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import manifest from "../package.json" with { type: "json" };
import { cachedFolder } from "../scripts/cache.js";

/** Most of a first start is PGlite's initdb, whose result is always the same. It holds no table of ours, and no secret. */
export async function copyEmptyCluster(dataFolder: string): Promise<void> {
  const version = manifest.devDependencies["@electric-sql/pglite"];
  const made = await cachedFolder("pglite", version, "PG_VERSION", async (partial) => {
    await (await PGlite.create(partial)).close();
  });
  cpSync(made, join(dataFolder, "pglite", "cluster"), { recursive: true });
}
