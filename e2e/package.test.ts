import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { RELAY_PATH } from "@/lib/kernel/browser/protocol";
import { folderOf, ROOT } from "./command";
import { ServerProcess } from "./server-process";

const INSTALL_TIMEOUT_MS = 900_000;

/** `npm test` hands the checkout's settings down, and a user has none of them. */
const { npm_config_ignore_scripts: _scripts, npm_config_local_prefix: _prefix, NODE_ENV: _mode, ...env } = process.env;

async function run(cwd, program, ...words) {
  const { stdout } = await promisify(execFile)(program, words, { cwd, env, maxBuffer: Infinity }).catch((error) => {
    throw new Error(error.message + error.stdout);
  });
  return stdout;
}

const SOURCES = {
  "npm pack": async (folder) =>
    join(folder, (await run(ROOT, "npm", "pack", "--silent", "--pack-destination", folder)).trim()),
  "a git URL": async () => `git+${pathToFileURL(ROOT)}`,
};

test("the built app needs nothing from the checkout's node_modules", async () => {
  const folder = folderOf({});
  for (const path of ["bin", "dist/app", "dist/cli", "examples", "package.json", "prisma/migrations"]) {
    cpSync(join(ROOT, path), join(folder, path), { recursive: true });
  }
  const server = new ServerProcess({ command: [process.execPath, join(folder, "bin/viewproof.js")] });
  onTestFinished(() => server.dispose());
  await server.start();
  expect(await (await fetch(server.url)).text()).toContain("fraud-detection");
});

for (const [name, source] of Object.entries(SOURCES)) {
  // Each takes minutes: the package is large, and from Git npm builds the last commit all over again.
  describe.skipIf(!process.env.VIEWPROOF_TEST_INSTALL)(`installed from ${name}`, () => {
    let folder: string;
    let viewproof: string;
    beforeAll(async () => {
      folder = mkdtempSync(join(tmpdir(), "viewproof installed-"));
      viewproof = join(folder, "node_modules/.bin/viewproof");
      writeFileSync(join(folder, "package.json"), "{}");
      await run(folder, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", await source(folder));
      cpSync(join(ROOT, "examples/fraud-detection"), join(folder, "project"), { recursive: true });
    }, INSTALL_TIMEOUT_MS);
    afterAll(() => rmSync(folder, { recursive: true }));

    test("viewproof test passes on the example", async () => {
      expect(await run(folder, viewproof, "test", "project")).toMatch(/^[1-9]\d* passed, 0 failed, 0 skipped\n$/m);
    });

    test("viewproof serve gives the IDE with its scripts, and saves a project", async () => {
      const server = new ServerProcess({ command: [viewproof] });
      onTestFinished(() => server.dispose());
      await server.start();

      const page = await (await fetch(server.url)).text();
      expect(page).toContain("fraud-detection");
      const [script] = /\/_next\/static\/[^"]+\.js/.exec(page);
      for (const path of [script, RELAY_PATH]) expect((await fetch(server.url + path)).status, path).toBe(200);

      const { body } = await server.call("/api/projects", { name: "demo", files: [] });
      expect((await fetch(server.url + body.url)).status).toBe(200);
    });
  });
}
