/** A reloading page can start before the old one has let go. A duplicated tab waits this long in vain. */
const HANDOVER_MS = 1500;

/** The sole right to one piece of unsaved work. The browser ends it when the tab closes or crashes. */
export interface Claim {
  workId: string;
  release(): void;
}

/** Claims the work that this tab had before a reload, else the first that no other tab holds, else a new piece. */
export async function claimWork(home: string, candidates: readonly string[]): Promise<Claim> {
  const note = `viewproof/work/${home}`;
  const own = sessionStorage.getItem(note);
  let claim =
    own && candidates.includes(own) ? await lock(own, { signal: AbortSignal.timeout(HANDOVER_MS) }) : undefined;
  for (const workId of [...candidates, crypto.randomUUID()]) claim ??= await lock(workId, { ifAvailable: true });
  if (!claim) throw new Error("it grants no locks");
  sessionStorage.setItem(note, claim.workId);
  return claim;
}

function lock(workId: string, options: LockOptions): Promise<Claim | undefined> {
  return new Promise((settle) => {
    const hold = (granted: Lock | null) =>
      granted ? new Promise<void>((release) => settle({ workId, release })) : settle(undefined);
    navigator.locks.request(`viewproof/work/${workId}`, options, hold).catch(() => settle(undefined));
  });
}
