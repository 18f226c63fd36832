import { buildApiIndex } from "./api-index/build-api-index";
import { buildApp } from "./build-app";
import { buildBrowser } from "./build-browser";
import { buildCli } from "./build-cli";
import { buildLicences } from "./build-licences";
import { buildPrisma } from "./build-prisma";
import { copyPython } from "./build-python";
import { buildIfStale, type Part } from "./build-stamps";
import { buildRuntime } from "./runtime/build-runtime";
import { messageOf, ROOT } from "./tools.js";

const TYPESCRIPT = ["lib", "!lib/python", "tsconfig.json"];

const PARTS: Record<string, Part> = {
  prisma: { inputs: ["prisma/schema.prisma"], out: "lib/server/database/generated", build: buildPrisma },
  runtime: {
    inputs: ["lib/python", "lib/kernel/assets.ts", "lib/kernel/python", "scripts/runtime"],
    out: "dist/runtime",
    build: buildRuntime,
  },
  browser: {
    needs: ["prisma", "runtime"],
    inputs: [...TYPESCRIPT, "dist/.stamps/runtime", "scripts/build-browser.ts"],
    out: "dist/browser",
    build: buildBrowser,
  },
  api: {
    needs: ["runtime"],
    inputs: ["dist/.stamps/runtime", "lib/spark/functions", "lib/language/api", "scripts/api-index"],
    out: "dist/api",
    build: buildApiIndex,
  },
  python: { inputs: ["lib/python", "scripts/build-python.ts"], out: "dist/python", build: copyPython },
  cli: {
    needs: ["prisma", "python"],
    inputs: [...TYPESCRIPT, "scripts/build-cli.ts", "scripts/cache.js", "scripts/venv.js"],
    out: "dist/cli",
    build: buildCli,
  },
  licences: { inputs: ["scripts/build-licences.ts"], out: "dist/licences", build: buildLicences },
  app: {
    needs: ["prisma", "api"],
    inputs: [
      ...TYPESCRIPT,
      "dist/.stamps/api",
      "app",
      "components",
      "examples",
      "public",
      "next.config.js",
      "scripts/build-app.ts",
    ],
    out: "dist/app",
    build: buildApp,
  },
};

const started = new Map<string, Promise<void>>();

/** Each part is built once, and beside those that it does not need. */
function build(name: string): Promise<void> {
  const building = started.get(name) ?? buildAfterNeeds(name);
  started.set(name, building);
  return building;
}

async function buildAfterNeeds(name: string): Promise<void> {
  const part = PARTS[name];
  if (!part) throw new Error(`There is no part "${name}". The parts are: ${Object.keys(PARTS).join(", ")}.`);
  await Promise.all((part.needs ?? []).map(build));
  await buildIfStale(ROOT, name, part);
}

try {
  await Promise.all((process.argv.length > 2 ? process.argv.slice(2) : Object.keys(PARTS)).map(build));
} catch (error) {
  // Left uncaught, an error from Pyodide makes Node print a megabyte-long line of its source.
  console.error(messageOf(error));
  process.exitCode = 1;
}
