import type { Changes } from "./changes";
import type { Journal, OpenJournal } from "./journal";
import { forgetLastWords, leaveLastWords, readLastWords, workWithLastWords } from "./last-words";
import { claimWork } from "./tab-claim";
import { openWorkDatabase, readWork, type Updates, writeWork } from "./work-database";

/** Where the browser allows no storage, editing goes on and each `keep` gives the reason. */
export const openBrowserJournal: OpenJournal = (home, start) =>
  openJournal(home, start).catch((reason) => ({
    recovered: new Map(),
    keep: () => Promise.reject(reason),
    close: () => {},
  }));

async function openJournal(home: string, start: "resume" | "fresh"): Promise<Journal> {
  const database = await openWorkDatabase();
  const { workId, release } = await claimWork(home, start === "resume" ? await leftWork(database, home) : []);
  await writeWork(database, home, workId, readLastWords(home, workId));
  forgetLastWords(home, workId);

  const records = await readWork(database, home, workId);
  let wanted: Changes = new Map(records.map(({ path, before, after }) => [path, { before, after }]));
  /** Paths whose last write is under way or has failed. */
  const unconfirmed = new Set<string>();
  const pending = (): Updates => new Map([...unconfirmed].map((path) => [path, wanted.get(path)]));
  let lastWrite: Promise<unknown> = Promise.resolve();

  async function keep(changes: Changes): Promise<void> {
    for (const path of [...wanted.keys(), ...changes.keys()]) {
      if (wanted.get(path) !== changes.get(path)) unconfirmed.add(path);
    }
    wanted = changes;
    if (unconfirmed.size === 0) return;
    const updates = pending();
    const written = writeWork(database, home, workId, updates);
    lastWrite = written;
    await written;
    confirm(updates);
  }

  function confirm(updates: Updates): void {
    for (const [path, change] of updates) {
      if (wanted.get(path) === change) unconfirmed.delete(path);
    }
    if (unconfirmed.size === 0) forgetLastWords(home, workId);
  }

  function onLeaving(): void {
    if (unconfirmed.size > 0) leaveLastWords(home, workId, pending());
  }

  function close(): void {
    Promise.allSettled([lastWrite]).then(() => {
      removeEventListener("pagehide", onLeaving);
      database.close();
      release();
    });
  }

  addEventListener("pagehide", onLeaving);
  return { recovered: wanted, keep, close };
}

/** The ids of the work that tabs have on a home, latest first. */
async function leftWork(database: IDBDatabase, home: string): Promise<string[]> {
  const records = (await readWork(database, home)).sort((a, b) => b.editedAt - a.editedAt);
  return [...new Set([...workWithLastWords(home), ...records.map((record) => record.workId)])];
}
