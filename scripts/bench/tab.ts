import { execFileSync } from "node:child_process";
import { type BrowserContext, chromium, type Page } from "@playwright/test";
import { OPEN_CASE_DELAY } from "@/components/ide/state/runner";
import { expect, Ide } from "@/e2e/browser/ide/ide";
import { type Front, startFront } from "@/e2e/browser/sandbox/front";
import { ServerProcess } from "@/e2e/server-process";
import { QUIET_CHROMIUM, systemChromium } from "../chromium.js";
import { folderOf } from "./programs";

const PATIENCE = { timeout: 600_000 };
const SETTLING_MILLISECONDS = 3000;

/** The built app in Chromium, with a profile on disk as a user has. */
export class Tab {
  readonly ide: Ide;

  private constructor(
    readonly page: Page,
    readonly front: Front,
  ) {
    this.ide = new Ide(page);
  }

  /** Each call of `visit` starts the browser again, on the same profile. */
  static async serving<Result>(
    folder: string | undefined,
    use: (visit: () => Promise<Tab>) => Promise<Result>,
  ): Promise<Result> {
    const server = await new ServerProcess({ folder }).start();
    const front = await startFront(server.url);
    const profile = folderOf({});
    let context: BrowserContext | undefined;
    try {
      return await use(async () => {
        await context?.close();
        context = await chromium.launchPersistentContext(profile, {
          executablePath: systemChromium(),
          args: [QUIET_CHROMIUM],
          viewport: { width: 1440, height: 900 },
          reducedMotion: "reduce",
        });
        const [name = "", value = ""] = server.owner.cookie.split("=");
        if (folder) await context.addCookies([{ name, value, url: front.url }]);
        const page = await context.newPage();
        // Chromium's own start-up takes a second or two of both cores, and is no part of a visit.
        await page.waitForTimeout(SETTLING_MILLISECONDS);
        front.answers.length = 0;
        await page.goto(front.url, { waitUntil: "commit" });
        return new Tab(page, front);
      });
    } finally {
      await context?.close();
      front.close();
      await server.dispose();
    }
  }

  /** The milliseconds from the start of the visit until there is such an element. */
  async timeOf(selector: string): Promise<number> {
    const found = (wanted: string) => document.querySelector(wanted) && performance.now();
    return Number(await (await this.page.waitForFunction(found, selector, { ...PATIENCE, polling: 20 })).jsonValue());
  }

  async settled(): Promise<void> {
    await expect(this.ide.runStatus).toContainText("passed", PATIENCE);
    await expect(this.ide.runStatus).toHaveAttribute("aria-busy", "false", PATIENCE);
  }

  /** Types over the character before the cursor. Gives the time until the new verdict is painted, less the pause. */
  async retype(character: string): Promise<number> {
    await this.page.keyboard.press("Shift+ArrowLeft");
    const watching = await this.page.evaluateHandle(watchNextVerdict);
    await this.page.keyboard.press(character);
    const milliseconds = await watching.evaluate(({ painted }) => painted);
    await watching.dispose();
    return milliseconds - OPEN_CASE_DELAY;
  }

  /** Of the processes that draw pages, which hold the workers too. */
  async residentBytes(): Promise<number> {
    const own = await this.page.context().newCDPSession(this.page);
    await own.send("HeapProfiler.collectGarbage");
    const session = await this.page.context().browser()?.newBrowserCDPSession();
    const { processInfo = [] } = (await session?.send("SystemInfo.getProcessInfo")) ?? {};
    const ids = processInfo.filter(({ type }) => type === "renderer").map(({ id }) => id);
    const sizes = execFileSync("ps", ["-o", "rss=", "-p", ids.join()], { encoding: "utf8" });
    return Math.max(...sizes.trim().split(/\s+/).map(Number)) * 1024;
  }
}

/** Runs in the page. */
function watchNextVerdict(): { painted: Promise<number> } {
  const verdict = document.querySelector('[aria-label="Verdict"]') as HTMLElement;
  const wanted = verdict.dataset.verdict === "passed" ? "failed" : "passed";
  let typedAt = 0;
  addEventListener("keydown", ({ timeStamp }) => (typedAt = timeStamp), { capture: true, once: true });
  const painted = new Promise<number>((resolve) => {
    const observer = new MutationObserver(() => {
      if (verdict.dataset.verdict !== wanted) return;
      observer.disconnect();
      // A timer that is set in a frame fires once the frame is drawn.
      requestAnimationFrame(() => setTimeout(() => resolve(performance.now() - typedAt)));
    });
    observer.observe(verdict, { attributes: true });
  });
  return { painted };
}
