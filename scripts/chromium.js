import { findProgram } from "./programs.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome-stable", "google-chrome", "Google Chrome", "chrome"];
const FOLDERS = ["/Applications/Google Chrome.app/Contents/MacOS", "C:\\Program Files\\Google\\Chrome\\Application"];

/** The machine's own Chromium, if it has one. Without it, Playwright uses the one that it has downloaded. */
export function systemChromium() {
  return process.env.VIEWPROOF_CHROMIUM || findProgram(NAMES, FOLDERS);
}
