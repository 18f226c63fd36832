import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { Socket } from "node:net";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { PGlite } from "@electric-sql/pglite";
import { UserError } from "@/lib/problem/user-error";
import { dump } from "../backup/dump";
import { log } from "../log";
import { type Database, TRANSACTION_OPTIONS } from "./database";
import { PrismaClient } from "./generated/client";
import { callHolder, type HeldLock, type Lock, lockFolder } from "./lock";
import { type Migration, migrate, type Work } from "./migrations";
import { pgliteAdapter } from "./pglite-adapter";

/** The major version of PostgreSQL inside PGlite. No version reads another's files. */
const POSTGRES_VERSION = "19";
const UPKEEP_INTERVAL_MS = 60_000;
/** A backup has the one connection to itself, so one that stalls would stall the server. */
const BACKUP_PATIENCE_MS = 30_000;

const homeOf = (dataFolder: string) => join(dataFolder, "pglite");
const clusterOf = (dataFolder: string) => join(homeOf(dataFolder), "cluster");
const lockOf = (dataFolder: string) => join(homeOf(dataFolder), "lock");

export function hasEmbedded(dataFolder: string): boolean {
  return existsSync(clusterOf(dataFolder));
}

export async function openEmbedded(dataFolder: string, migrations: readonly Migration[]): Promise<Database> {
  const { pglite, lock } = await openAfter(dataFolder, (session) => migrate(session, migrations));
  lock.answerWith((socket) => sendBackup(pglite, socket));
  return serve(pglite, lock.release);
}

export async function inEmbeddedTransaction(dataFolder: string, work: Work): Promise<void> {
  const { pglite, lock } = await openAfter(dataFolder, work);
  await pglite.close();
  lock.release();
}

/** Only the server that holds a data folder can read it. Undefined if none does. */
export async function askServerForBackup(dataFolder: string): Promise<AsyncIterable<string> | undefined> {
  const socket = await callHolder(lockOf(dataFolder));
  socket?.write("backup");
  return socket?.setEncoding("utf8");
}

/** Whoever can reach the lock's socket could read the database's files too. One that says nothing wants the lock. */
function sendBackup(pglite: PGlite, socket: Socket): void {
  socket.setTimeout(BACKUP_PATIENCE_MS, () => socket.destroy());
  socket.once("data", () =>
    pglite
      .transaction(async (session) => {
        const text = dump(session);
        // A broken pipeline does not wait for the query that is under way, and the transaction must.
        await pipeline(text, socket).finally(() => text.return(undefined));
      })
      .catch((error) => log("error", "A backup failed", { error })),
  );
}

async function openAfter(dataFolder: string, work: Work): Promise<{ pglite: PGlite; lock: HeldLock }> {
  const lock = await claim(dataFolder);
  let pglite: PGlite | undefined;
  try {
    pglite = await openCluster(clusterOf(dataFolder));
    await pglite.transaction(work);
    return { pglite, lock };
  } catch (error) {
    await pglite?.close();
    lock.release();
    throw error;
  }
}

/** Two processes on one folder would corrupt it in silence. */
async function claim(dataFolder: string): Promise<HeldLock> {
  const home = homeOf(dataFolder);
  let lock: Lock;
  try {
    mkdirSync(home, { recursive: true, mode: 0o700 });
    // Keeps the database out of Git, and out of the project, should the data folder lie inside one.
    writeFileSync(join(home, ".gitignore"), "*\n");
    lock = await lockFolder(lockOf(dataFolder));
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new UserError(`Cannot write to the data folder ${dataFolder} (${code}). Choose another with --data.`, {
      cause,
    });
  }
  if (lock.held) return lock;
  throw new UserError(
    `The data folder ${dataFolder} is in use by another server (${lock.holder}). Stop it, or choose another folder with --data.`,
  );
}

async function openCluster(folder: string): Promise<PGlite> {
  if (!existsSync(folder)) await createCluster(folder);
  const version = readFileSync(join(folder, "PG_VERSION"), "utf8").trim();
  if (version !== POSTGRES_VERSION) {
    throw new UserError(
      `${folder} is from another release of Viewproof, with PostgreSQL ${version} where this one has ${POSTGRES_VERSION}. Use that release, or choose another folder with --data.`,
    );
  }
  return PGlite.create(folder);
}

/** Made beside its place and then renamed, so that a kill during the first start leaves no half of one. */
async function createCluster(folder: string): Promise<void> {
  const partial = `${folder}.partial`;
  rmSync(partial, { recursive: true, force: true });
  await (await PGlite.create(partial)).close();
  renameSync(partial, folder);
}

function serve(pglite: PGlite, release: () => void): Database {
  const prisma = new PrismaClient({ adapter: pgliteAdapter(pglite), transactionOptions: TRANSACTION_OPTIONS });
  let upkeep = Promise.resolve();
  const timer = setInterval(() => {
    upkeep = upkeep.then(() => tidy(pglite)).catch((error) => log("error", "Could not vacuum the database", { error }));
  }, UPKEEP_INTERVAL_MS).unref();
  return {
    prisma,
    close: async () => {
      clearInterval(timer);
      await upkeep;
      await prisma.$disconnect();
      await pglite.close();
      release();
    },
  };
}

/** PGlite has no background workers, so dead rows and the write-ahead log would grow without end. */
async function tidy(pglite: PGlite): Promise<void> {
  await pglite.exec("VACUUM");
  await pglite.exec("CHECKPOINT");
}
