import { PrismaPg } from "@prisma/adapter-pg";
import { Client, Pool } from "pg";
import { UserError } from "@/lib/problem/user-error";
import { log } from "../log";
import { type Database, TRANSACTION_OPTIONS } from "./database";
import { PrismaClient } from "./generated/client";
import { type Migration, migrate, type Work } from "./migrations";

const CONNECT_TIMEOUT_MS = 30_000;

const configOf = (url: string) => ({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });

export async function openPostgres(url: string, migrations: readonly Migration[]): Promise<Database> {
  await inPostgresTransaction(url, (session) => migrate(session, migrations)).catch(refuse);
  const pool = new Pool(configOf(url));
  // Unheard, the loss of an idle connection would end the process. The pool opens another when it needs one.
  pool.on("error", (error) => log("warn", "Lost a connection to PostgreSQL", { reason: error.message }));
  const prisma = new PrismaClient({ adapter: new PrismaPg(pool), transactionOptions: TRANSACTION_OPTIONS });
  return {
    prisma,
    close: async () => {
      await prisma.$disconnect();
      await pool.end();
    },
  };
}

export async function inPostgresTransaction(url: string, work: Work): Promise<void> {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new UserError("DATABASE_URL must look like postgresql://user:password@host:5432/database.");
  }
  const client = await connect(url).catch(refuse);
  try {
    await client.query("BEGIN");
    await work({ exec: (script) => client.query(script), query: (sql, values) => client.query(sql, values) });
    await client.query("COMMIT");
  } finally {
    // Closing the connection rolls back whatever was not committed.
    await client.end();
  }
}

async function connect(url: string): Promise<Client> {
  // A lost connection also fails the next query, which is where it is dealt with.
  const client = new Client(configOf(url)).on("error", () => {});
  await client.connect();
  return client;
}

/** The URL may hold a password, so the message leaves it out. */
function refuse(cause: unknown): never {
  if (cause instanceof UserError) throw cause;
  const { message, code } = cause as NodeJS.ErrnoException;
  throw new UserError(`Cannot use PostgreSQL: ${message || code}. Check DATABASE_URL.`, { cause });
}
