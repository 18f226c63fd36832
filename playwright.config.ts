import { defineConfig } from "@playwright/test";
import { PATIENT_TIERING } from "./lib/cli/v8-flags";
import { QUIET_CHROMIUM, systemChromium } from "./scripts/chromium.js";
import { LEFT_OUT } from "./scripts/slow-tests";

export default defineConfig({
  testDir: "e2e/browser",
  testMatch: "**/*.spec.ts",
  testIgnore: LEFT_OUT,
  // A kernel has one thread, so one page leaves the second core idle for much of a test.
  workers: 2,
  // These end a hang on a slow machine. They measure nothing.
  timeout: 240_000,
  expect: { timeout: 90_000 },
  forbidOnly: Boolean(process.env.CI),
  // Chromium's renderer now and then crashes on leaving a page whose workers are compiling. A retry is reported as flaky.
  retries: process.env.CI ? 1 : 0,
  reporter: "list",
  use: {
    browserName: "chromium",
    // As on the command line, a kernel that lasts for seconds is not worth optimising.
    launchOptions: { executablePath: systemChromium(), args: [QUIET_CHROMIUM, `--js-flags=${PATIENT_TIERING}`] },
    viewport: { width: 1440, height: 900 },
    // Without a GPU, drawing a spinner takes the time that the kernel needs.
    contextOptions: { reducedMotion: "reduce" },
    // Playwright cannot intercept a request that one answers.
    serviceWorkers: "block",
    actionTimeout: 60_000,
    screenshot: "only-on-failure",
  },
});
