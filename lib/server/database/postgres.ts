import { PrismaPg } from "@prisma/adapter-pg";
import { Client, Pool } from "pg";
import { UserError } from "@/lib/problem/user-error";
import { log } from "../log";
import { type Database, TRANSACTION_OPTIONS } from "./database";
import { PrismaClient } from "./generated/client";
import { type Migration, migrate, type SqlSession, type Work } from "./migrations";

const CONNECT_TIMEOUT_MS = 30_000;
/** The migrations call gen_random_uuid(). */
const OLDEST_VERSION = 13;

const configOf = (url: string) => ({ connectionString: url, connectionTimeoutMillis: CONNECT_TIMEOUT_MS });

export async function openPostgres(url: string, migrations: readonly Migration[]): Promise<Database> {
  let schema = "";
  await inPostgresTransaction(url, async (session) => {
    await migrate(session, migrations);
    schema = String((await session.query("SELECT current_schema() AS name")).rows[0]?.name);
  }).catch(refuse);
  const pool = new Pool(configOf(url));
  // Unheard, the loss of an idle connection would end the process. The pool opens another when it needs one.
  pool.on("error", (error) => log("warn", "Lost a connection to PostgreSQL", { reason: error.message }));
  // Plain SQL follows the search path, but Prisma looks in `public` unless it is told otherwise.
  const prisma = new PrismaClient({ adapter: new PrismaPg(pool, { schema }), transactionOptions: TRANSACTION_OPTIONS });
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
  const session: SqlSession = { exec: (sql) => client.query(sql), query: (sql, values) => client.query(sql, values) };
  try {
    await checkSuitable(session, url);
    await client.query("BEGIN");
    await work(session);
    await client.query("COMMIT");
  } finally {
    // Closing the connection rolls back whatever was not committed.
    await client.end();
  }
}

async function checkSuitable(session: SqlSession, url: string): Promise<void> {
  const { rows } = await session.query(`SELECT current_setting('server_version_num')::int / 10000 AS version,
    current_setting('server_encoding') AS encoding, current_schema() AS schema`);
  const { version, encoding, schema } = rows[0] ?? {};
  if (Number(version) < OLDEST_VERSION) {
    throw new UserError(`The database is PostgreSQL ${version}. Use ${OLDEST_VERSION} or later.`);
  }
  if (encoding !== "UTF8") {
    throw new UserError(
      `The database's encoding is ${encoding}. Make one with ENCODING 'UTF8', so that any name fits.`,
    );
  }
  // Prisma's own tools read this parameter, and the driver passes over it in silence.
  const named = new URLSearchParams(url.split("?")[1]).get("schema");
  if (named !== null && named !== schema) {
    throw new UserError(`DATABASE_URL takes no schema. Make ${named}, and give options=-csearch_path%3D${named}.`);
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
