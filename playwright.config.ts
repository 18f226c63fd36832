import { defineConfig } from "@playwright/test";
import { QUIET_CHROMIUM, systemChromium } from "./scripts/chromium.js";

export default defineConfig({
  testDir: "e2e/browser",
  testMatch: "**/*.spec.ts",
  // One page keeps two cores busy while it starts Python and DuckDB.
  workers: 1,
  // These end a hang on a slow machine. They measure nothing.
  timeout: 240_000,
  expect: { timeout: 120_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    browserName: "chromium",
    launchOptions: { executablePath: systemChromium(), args: [QUIET_CHROMIUM] },
    viewport: { width: 1440, height: 900 },
    screenshot: "only-on-failure",
  },
});
