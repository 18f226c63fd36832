import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { ROOT } from "./tools.js";

const REFUSED = [
  ["components/ide", "@/app/layout"],
  ["lib/case", "@/components/ui/button"],
  ["lib/case", "../../app/layout"],
  ["lib/table", "@/lib/engine/run"],
  ["lib/table/files", "../../case/format"],
  ["lib/model", "@/lib/kernel/node"],
  ["lib/model", "@/components/ui/button"],
  ["lib/engine", "react"],
  ["lib/engine", "next/server"],
  ["lib/engine", "pyodide"],
  ["lib/engine", "@prisma/client"],
  ["lib/engine", "@/lib/kernel/runtime"],
  ["lib/server", "@/lib/kernel/node"],
  ["lib/server", "../kernel/node"],
  ["lib/server/http", "../../kernel/duckdb/duckdb"],
  ["app/api/health", "@/lib/kernel/node"],
];

const ALLOWED = [
  ["app", "@/components/ui/button"],
  ["components/ide", "@/lib/kernel/browser/client"],
  ["lib/engine", "@/lib/model/view"],
  ["lib/model", "@/lib/table/table"],
  ["lib/server/http", "../settings"],
];

test("lint refuses each import that points the wrong way, and no other", () => {
  const folder = mkdtempSync(join(tmpdir(), "imports-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const { overrides } = JSON.parse(readFileSync(join(ROOT, "biome.json"), "utf8"));
  writeFileSync(join(folder, "biome.json"), JSON.stringify({ overrides }));
  const imports = [...REFUSED, ...ALLOWED];
  for (const [index, [from, to]] of imports.entries()) {
    const file = join(folder, from, `import-${index}.ts`);
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, `export { thing } from "${to}";\n`);
  }

  const biome = join(ROOT, "node_modules/@biomejs/biome/bin/biome");
  const { stdout } = spawnSync(process.execPath, [biome, "lint", "--reporter=github"], {
    cwd: folder,
    encoding: "utf8",
  });
  const flagged = (index) => new RegExp(`noRestrictedImports.*import-${index}\\.ts`).test(stdout);
  expect(imports.filter((_, index) => flagged(index))).toEqual(REFUSED);
});
