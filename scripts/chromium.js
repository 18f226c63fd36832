import { existsSync, readFileSync } from "node:fs";
import { hasApt, installWithApt } from "./apt.js";
import { findProgram } from "./programs.js";
import { messageOf, runTool } from "./tools.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome", "Google Chrome", "chrome"];
const FOLDERS = ["/Applications/Google Chrome.app/Contents/MacOS", "C:\\Program Files\\Google\\Chrome\\Application"];

/** The machine's own Chromium, if it has one. Without it, Playwright uses the one that it has downloaded. */
export function systemChromium() {
  return process.env.VIEWPROOF_CHROMIUM || findProgram(NAMES, FOLDERS);
}

/**
 * Keeps Chromium itself from calling out, as it does about any page that has a text field, so that every request is
 * the page's own. A second --disable-features replaces Playwright's, so those of its list that call out are here too.
 */
export const QUIET_CHROMIUM = `--disable-features=${[
  "AutofillServerCommunication",
  "AimEnabled",
  "HttpsUpgrades",
  "LensOverlay",
  "MediaRouter",
  "NetworkTimeServiceQuerying",
  "OptimizationHints",
  "PreconnectToSearch",
  "SkipListAccountsWithoutGaiaCookies",
]}`;

/** Sees to it that the browser tests have a Chromium that starts. */
export async function provideChromium() {
  const failures = [];
  for (const install of [() => {}, ...installers()]) {
    try {
      install();
      return await tryChromium();
    } catch (error) {
      failures.push(`- ${messageOf(error).split("\n")[0]}`);
    }
  }
  throw new Error(
    `The browser tests have no Chromium that starts:\n${failures.join("\n")}\nInstall Chromium or Chrome, or set VIEWPROOF_CHROMIUM to its path.`,
  );
}

/** The part of `provideChromium` that needs none of our packages. */
export function installDebiansChromium() {
  if (!systemChromium() && hasDebiansChromium()) installWithApt("chromium");
}

function installers() {
  if (systemChromium()) return [];
  return hasDebiansChromium() ? [installDebiansChromium, download] : [download];
}

/** Ubuntu's package only points to a snap, which does not run in a container and would hide Playwright's download. */
function hasDebiansChromium() {
  return hasApt() && !(existsSync("/etc/os-release") && /^ID=ubuntu$/m.test(readFileSync("/etc/os-release", "utf8")));
}

async function tryChromium() {
  // Imported late, because a fresh clone loads this file before it has any packages.
  const { chromium } = await import("@playwright/test");
  const executablePath = systemChromium();
  if (!executablePath && !existsSync(chromium.executablePath())) throw new Error("None is installed.");
  await (await chromium.launch({ executablePath })).close();
}

function download() {
  const systemLibraries = process.getuid?.() === 0 ? ["--with-deps"] : [];
  runTool("@playwright/test", ["install", ...systemLibraries, "chromium"]);
}
