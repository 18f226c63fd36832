import { z } from "zod";
import type { Change } from "./changes";

const DATABASE = "viewproof";
const STORE = "unsaved";

const content = z.instanceof(Uint8Array).nullable();

/** One changed file. A record of another format is left as it is, for the release that wrote it. */
const recordSchema = z.object({
  format: z.literal(1),
  home: z.string(),
  workId: z.string(),
  path: z.string(),
  editedAt: z.number(),
  before: content,
  after: content,
});
export type WorkRecord = z.output<typeof recordSchema>;

/** Changes by path, where undefined means that the file has none any more. */
export type Updates = ReadonlyMap<string, Change | undefined>;

export function openWorkDatabase(): Promise<IDBDatabase> {
  const request = indexedDB.open(DATABASE, 1);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE, { keyPath: ["home", "workId", "path"] });
  return resultOf(request);
}

/** The records under a home, or under one piece of its work. */
export async function readWork(database: IDBDatabase, ...prefix: string[]): Promise<WorkRecord[]> {
  const records = await resultOf(database.transaction(STORE).objectStore(STORE).getAll(under(prefix)));
  return records.flatMap((record) => recordSchema.safeParse(record).data ?? []);
}

export function writeWork(database: IDBDatabase, home: string, workId: string, updates: Updates): Promise<void> {
  return new Promise((resolve, reject) => {
    const transaction = database.transaction(STORE, "readwrite");
    transaction.oncomplete = () => resolve();
    transaction.onabort = () => reject(transaction.error);
    const store = transaction.objectStore(STORE);
    for (const [path, change] of updates) {
      if (change) store.put({ format: 1, home, workId, path, editedAt: Date.now(), ...change });
      else store.delete([home, workId, path]);
    }
    transaction.commit();
  });
}

/** Removes every tab's work on a home. */
export async function clearWork(home: string): Promise<void> {
  const database = await openWorkDatabase();
  await resultOf(
    database
      .transaction(STORE, "readwrite")
      .objectStore(STORE)
      .delete(under([home])),
  );
  database.close();
}

function under(prefix: string[]): IDBKeyRange {
  // An array sorts after every string.
  return IDBKeyRange.bound(prefix, [...prefix, []]);
}

function resultOf<T>(request: IDBRequest<T>): Promise<T> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
