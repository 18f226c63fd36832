import { PrismaPg } from "@prisma/adapter-pg";
import { Pool } from "pg";
import { UserError } from "@/lib/problem/user-error";
import { type Database, TRANSACTION_OPTIONS } from "./database";
import { PrismaClient } from "./generated/client";
import { type Migration, migrate } from "./migrations";

const CONNECT_TIMEOUT_MS = 30_000;

export async function openPostgres(url: string, migrations: readonly Migration[]): Promise<Database> {
  if (!/^postgres(ql)?:\/\//.test(url)) {
    throw new UserError("DATABASE_URL must look like postgresql://user:password@host:5432/database.");
  }
  const pool = new Pool({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });
  // Unheard, the loss of an idle connection would end the process. The pool opens another when it needs one.
  pool.on("error", (error) => console.error(`Lost a connection to PostgreSQL: ${error.message}`));
  try {
    await migrateInTransaction(pool, migrations);
  } catch (cause) {
    await pool.end();
    if (cause instanceof UserError) throw cause;
    // The URL may hold a password, so the message leaves it out.
    const { message, code } = cause as NodeJS.ErrnoException;
    throw new UserError(`Cannot use PostgreSQL: ${message || code}. Check DATABASE_URL.`, { cause });
  }
  const prisma = new PrismaClient({ adapter: new PrismaPg(pool), transactionOptions: TRANSACTION_OPTIONS });
  return {
    prisma,
    close: async () => {
      await prisma.$disconnect();
      await pool.end();
    },
  };
}

async function migrateInTransaction(pool: Pool, migrations: readonly Migration[]): Promise<void> {
  const client = await pool.connect();
  try {
    await client.query("BEGIN");
    await migrate(
      { exec: (script) => client.query(script), query: (sql, values) => client.query(sql, values) },
      migrations,
    );
    await client.query("COMMIT");
  } finally {
    // Closing the connection rolls back whatever was not committed.
    client.release(true);
  }
}
