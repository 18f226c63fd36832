import { RELAY_PATH } from "@/lib/kernel/browser/protocol";

const CACHE = "offline";

/** Lets this page open again without the server. public/offline.js is the other half. */
export async function keepForOffline(): Promise<void> {
  try {
    await navigator.serviceWorker.register("/offline.js");
    const cache = await caches.open(CACHE);
    for (const path of [location.pathname, RELAY_PATH]) {
      if (!(await cache.match(path, { ignoreVary: true }))) await cache.add(path);
    }
  } catch {
    // Browsers allow it only on HTTPS or localhost, and not in every private window. The page works without it.
  }
}

/** A kept page names the account and its teams, and may show a link's files. */
export async function forgetKeptPages(): Promise<void> {
  await globalThis.caches?.delete(CACHE).catch(() => {});
}
