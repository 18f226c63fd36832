// A service worker that opens a page which components/ide/offline.ts has kept, when the server cannot be reached.
// All else that a page needs is named by its contents, and stays in the browser's own cache. The sandbox has no origin,
// so its requests never come here.

/** @typedef {Event & { request: Request, respondWith(response: Promise<Response>): void }} FetchEvent */

addEventListener("fetch", (event) => {
  const { request } = /** @type {FetchEvent} */ (event);
  const { pathname } = new URL(request.url);
  const isPage = request.mode === "navigate" && !pathname.startsWith("/api/");
  if (isPage || pathname === "/runtime/relay.js") /** @type {FetchEvent} */ (event).respondWith(freshOrKept(request));
});

/** @param {Request} request */
async function freshOrKept(request) {
  const cache = await caches.open("offline");
  const [kept, fresh] = await Promise.all([
    cache.match(request, { ignoreVary: true }),
    fetch(request).catch(() => undefined),
  ]);
  if (kept && fresh?.ok) cache.put(request.url, fresh.clone()).catch(() => {});
  return fresh ?? kept ?? Response.error();
}
