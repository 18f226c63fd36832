import { fileURLToPath } from "node:url";
import { defineConfig } from "vitest/config";
import { V8_FLAGS } from "./lib/cli/v8-flags.ts";
import { LEFT_OUT } from "./scripts/slow-tests.ts";

export default defineConfig({
  resolve: { alias: { "@": fileURLToPath(new URL(".", import.meta.url)) } },
  test: {
    projects: [
      { extends: true, test: { name: "unit", include: ["{app,components,lib,scripts}/**/*.test.{ts,tsx}"] } },
      {
        extends: true,
        test: { name: "e2e", include: ["e2e/**/*.test.ts"], exclude: ["**/node_modules/**", ...LEFT_OUT] },
      },
    ],
    // The default spares a core, which on a machine with two halves the speed.
    maxWorkers: "100%",
    execArgv: V8_FLAGS,
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
