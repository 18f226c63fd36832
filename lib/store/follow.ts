const PAUSE_MILLISECONDS = 1000;
const LONGEST_PAUSE_MILLISECONDS = 10_000;
/** A large folder is asked after less often, so that following it takes about a tenth of the server's time. */
const PAUSES_PER_QUESTION = 10;

/**
 * Calls `catchUp` whenever the stamp changes, until `signal` aborts. Polling also works on network drives and in
 * containers, where the system's own notifications do not, and holds no connection open.
 */
export async function follow(
  stamp: () => Promise<string>,
  catchUp: () => Promise<void>,
  signal: AbortSignal,
): Promise<void> {
  let seen: string | undefined;
  let pause = PAUSE_MILLISECONDS;
  for (;;) {
    await new Promise((done) => setTimeout(done, pause));
    if (signal.aborted) return;
    if (document.hidden) continue;
    const began = performance.now();
    // A server that is down has nothing new, and the next save says so.
    const now = await stamp().catch(() => undefined);
    const wanted = PAUSES_PER_QUESTION * (performance.now() - began);
    pause = Math.min(Math.max(PAUSE_MILLISECONDS, wanted), LONGEST_PAUSE_MILLISECONDS);
    if (now !== undefined && now !== seen) await catchUp();
    seen = now;
  }
}
