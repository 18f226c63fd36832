import { type BrowserContext, test as base, expect, type Page } from "@playwright/test";
import type { Account } from "../account";
import { ServerProcess } from "../server-process";
import { startDeadEnd } from "./dead-end";

interface TestFixtures {
  /** Whether `page` is signed in as the server's owner. Turn it off with `test.use`. */
  signedIn: boolean;
  /** A page in a browser of its own, for one of `server.addAccount`, or signed out. */
  pageOf(account: Account | "signed out"): Promise<Page>;
  /** Starts another server for this test, on a folder, and lets the browser reach it. Go to its `url`. */
  serveFolder(folder: string): Promise<ServerProcess>;
  /** What the browser asked of other origins. The test fails unless it ends empty. */
  foreignRequests: Set<string>;
  ownOrigins: Set<string>;
}

interface WorkerFixtures {
  /**
   * What `page.goto("/")` opens. Tests share it, and may `stop`, `start` and `restart` it. Once one
   * has made its owner a second team, Save on a draft asks which.
   */
  server: ServerProcess;
}

const START_TIMEOUT_MS = 120_000;

export const test = base.extend<TestFixtures, WorkerFixtures>({
  server: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const server = new ServerProcess();
      try {
        await use(await server.start());
      } finally {
        await server.dispose();
      }
    },
    { scope: "worker", timeout: START_TIMEOUT_MS },
  ],

  signedIn: [true, { option: true }],

  baseURL: ({ server }, use) => use(server.url),

  ownOrigins: ({ server }, use) => use(new Set([server.url])),

  serveFolder: async ({ ownOrigins, context, signedIn }, use) => {
    const started: ServerProcess[] = [];
    await use(async (folder) => {
      const server = new ServerProcess({ folder });
      started.push(server);
      ownOrigins.add((await server.start()).url);
      if (signedIn) await signIn(context, server.owner);
      return server;
    });
    for (const server of started) await server.dispose();
  },

  // biome-ignore lint/correctness/noEmptyPattern: as above.
  foreignRequests: async ({}, use) => {
    const urls = new Set<string>();
    await use(urls);
    expect([...urls], "requests to other origins").toEqual([]);
  },

  // Nothing leaves the machine. Playwright's own interception would turn off the browser's cache.
  proxy: async ({ foreignRequests }, use) => {
    const deadEnd = await startDeadEnd((url) => foreignRequests.add(url));
    // Without the first rule, every name for this machine would pass the proxy by.
    await use({ server: deadEnd.url, bypass: "<-loopback>,127.0.0.1" });
    deadEnd.close();
  },

  context: async ({ context, server, signedIn, ownOrigins, foreignRequests }, use) => {
    watch(context, ownOrigins, foreignRequests);
    if (signedIn) await signIn(context, server.owner);
    await use(context);
  },

  pageOf: async ({ browser, ownOrigins, foreignRequests }, use) => {
    const contexts: BrowserContext[] = [];
    await use(async (account) => {
      const context = await browser.newContext();
      contexts.push(context);
      watch(context, ownOrigins, foreignRequests);
      if (account !== "signed out") await signIn(context, account);
      return context.newPage();
    });
    for (const context of contexts) await context.close();
  },
});

/** This sees other ports of 127.0.0.1, which pass the proxy by, and tags that the page's policy has blocked. */
function watch(context: BrowserContext, ownOrigins: Set<string>, foreignRequests: Set<string>): void {
  context.on("request", (request) => {
    const { protocol, origin, href } = new URL(request.url());
    if (protocol.startsWith("http") && !ownOrigins.has(origin)) foreignRequests.add(href);
  });
}

function signIn(context: BrowserContext, { cookie, server }: Account): Promise<void> {
  const [name = "", value = ""] = cookie.split("=");
  return context.addCookies([{ name, value, url: server.url, httpOnly: true, sameSite: "Lax" }]);
}

export { expect };
