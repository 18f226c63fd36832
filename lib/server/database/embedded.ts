import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { PrismaPGlite } from "pglite-prisma-adapter";
import { UserError } from "@/lib/problem/user-error";
import { type Database, TRANSACTION_OPTIONS } from "./database";
import { PrismaClient } from "./generated/client";
import { type Lock, lockFolder } from "./lock";
import { type Migration, migrate } from "./migrations";

/** The major version of PostgreSQL inside PGlite. No version reads another's files. */
const POSTGRES_VERSION = "19";
const UPKEEP_INTERVAL_MS = 60_000;

export async function openEmbedded(dataFolder: string, migrations: readonly Migration[]): Promise<Database> {
  const home = join(dataFolder, "pglite");
  const release = await claim(dataFolder, home);
  let pglite: PGlite | undefined;
  try {
    pglite = await openCluster(join(home, "cluster"));
    await pglite.transaction((session) => migrate(session, migrations));
    return serve(pglite, release);
  } catch (error) {
    await pglite?.close();
    release();
    throw error;
  }
}

/** Two processes on one folder would corrupt it in silence. */
async function claim(dataFolder: string, home: string): Promise<() => void> {
  let lock: Lock;
  try {
    mkdirSync(home, { recursive: true, mode: 0o700 });
    // Keeps the database out of Git, and out of the project, should the data folder lie inside one.
    writeFileSync(join(home, ".gitignore"), "*\n");
    lock = await lockFolder(join(home, "lock"));
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    throw new UserError(`Cannot write to the data folder ${dataFolder} (${code}). Choose another with --data.`, {
      cause,
    });
  }
  if (lock.held) return lock.release;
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
  const prisma = new PrismaClient({ adapter: new PrismaPGlite(pglite), transactionOptions: TRANSACTION_OPTIONS });
  let upkeep = Promise.resolve();
  const timer = setInterval(() => {
    upkeep = upkeep.then(() => tidy(pglite)).catch((error) => console.error("Could not vacuum the database.", error));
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
