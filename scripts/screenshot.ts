// Makes docs/screenshot.png from the built app: npm run build && npx tsx scripts/screenshot.ts
import { join } from "node:path";
import { chromium } from "@playwright/test";
import { expect, Ide } from "@/e2e/browser/ide/ide";
import { ServerProcess } from "@/e2e/server-process";
import { QUIET_CHROMIUM, systemChromium } from "./chromium.js";
import { ROOT } from "./tools.js";

const PATIENCE = { timeout: 120_000 };

const server = await new ServerProcess().start();
// Text smoothed for one screen's pixels has coloured fringes on every other.
const browser = await chromium.launch({
  executablePath: systemChromium(),
  args: [QUIET_CHROMIUM, "--disable-lcd-text"],
});
try {
  const page = await browser.newPage({ viewport: { width: 1480, height: 860 }, deviceScaleFactor: 1.5 });
  const ide = new Ide(page);
  await page.goto(server.link);
  await expect(ide.runStatus).toHaveText("9 passed", PATIENCE);
  await ide.replace("days=7", "days=3");
  await expect(ide.verdict).toHaveText("2 changed cells", PATIENCE);
  await expect(ide.runStatus).toHaveAttribute("aria-busy", "false", PATIENCE);
  await ide.cell("Result", 1, 3).click();
  await expect(page.getByRole("slider")).toBeVisible(PATIENCE);
  await expect(page.locator(".codelens-decoration")).toContainText("2 failed", PATIENCE);
  await page.screenshot({ path: join(ROOT, "docs/screenshot.png") });
} finally {
  await browser.close();
  await server.dispose();
}
