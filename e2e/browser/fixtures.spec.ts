import { startDeadEnd } from "./dead-end";
import { expect, test } from "./fixtures";

test("a request to another origin is noticed, from a page and from a worker's worker", async ({
  page,
  foreignRequests,
}) => {
  const other = await startDeadEnd(() => {});
  const byName = other.url.replace("127.0.0.1", "localhost");
  // A blank page has no policy of its own to stop them first.
  await page.evaluate(
    ([fromPage, fromWorker]) => {
      const script = (code: string): string => `data:text/javascript,${encodeURIComponent(code)}`;
      const inner = script(`fetch("${fromWorker}").catch(() => {}).then(() => postMessage(0))`);
      const outer = new Worker(script(`new Worker(${JSON.stringify(inner)}).onmessage = () => postMessage(0)`));
      // The proxy may hear of a request later than Playwright does, but not after it has been answered.
      return Promise.all([
        fetch(fromPage).then(String, String),
        new Promise((done) => (outer.onmessage = () => done(null))),
      ]);
    },
    [`${other.url}/page`, `${byName}/worker`] as const,
  );
  await expect.poll(() => [...foreignRequests].sort()).toEqual([`${other.url}/page`, `${byName}/worker`]);
  foreignRequests.clear();
  other.close();
});

test("a request to another host is stopped at the proxy", async ({ page, server, foreignRequests }) => {
  const response = await page.goto(`${server.url.replace("127.0.0.1", "localhost")}/api/health`);
  expect(response?.status()).toBe(502);
  await page.close();
  foreignRequests.clear();
});

test("the browser reaches the server at the same address after a restart", async ({ page, server }) => {
  await server.restart();
  const response = await page.goto("/api/health");
  expect(await response?.json()).toMatchObject({ status: "ok" });
});
