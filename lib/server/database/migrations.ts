import { randomUUID } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { UserError } from "@/lib/problem/user-error";
import { sha256 } from "../hash";

export interface Migration {
  name: string;
  sql: string;
}

/** One connection, inside a transaction. */
export interface SqlSession {
  exec(script: string): Promise<unknown>;
  query(sql: string, values?: unknown[]): Promise<{ rows: Record<string, unknown>[] }>;
}

export type Work = (session: SqlSession) => Promise<void>;

/** Any number would do, so long as every release uses the same. */
const MIGRATION_LOCK = 0x76696577;

/** Prisma's own table, so that its tools recognise the database. */
export const HISTORY_TABLE = "_prisma_migrations";
const HISTORY = `CREATE TABLE IF NOT EXISTS ${HISTORY_TABLE} (
  id VARCHAR(36) PRIMARY KEY,
  checksum VARCHAR(64) NOT NULL,
  finished_at TIMESTAMPTZ,
  migration_name VARCHAR(255) NOT NULL,
  logs TEXT,
  rolled_back_at TIMESTAMPTZ,
  started_at TIMESTAMPTZ NOT NULL DEFAULT now(),
  applied_steps_count INTEGER NOT NULL DEFAULT 0
)`;

export function migrationsFolder(packageRoot: string): string {
  return join(packageRoot, "prisma", "migrations");
}

export function readMigrations(packageRoot: string): Migration[] {
  const folder = migrationsFolder(packageRoot);
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => entry.isDirectory())
    .map((entry) => entry.name)
    .sort()
    .map((name) => ({ name, sql: readFileSync(join(folder, name, "migration.sql"), "utf8") }));
}

export async function appliedMigrations(session: SqlSession): Promise<string[]> {
  const { rows } = await session.query(`SELECT migration_name FROM ${HISTORY_TABLE} WHERE rolled_back_at IS NULL`);
  return rows.map((row) => String(row.migration_name)).sort();
}

/** Applies the migrations that the database lacks. Servers that start together take turns. */
export async function migrate(session: SqlSession, migrations: readonly Migration[]): Promise<void> {
  await session.exec(`SELECT pg_advisory_xact_lock(${MIGRATION_LOCK}); ${HISTORY}`);
  const applied = await appliedMigrations(session);

  const unknown = applied.find((name) => !migrations.some((migration) => migration.name === name));
  if (unknown) {
    throw new UserError(
      `The database is from a newer release of Viewproof: it has the migration ${unknown}. Upgrade Viewproof, or use another database.`,
    );
  }
  for (const { name, sql } of migrations.filter((migration) => !applied.includes(migration.name))) {
    await session.exec(sql);
    await session.query(
      `INSERT INTO ${HISTORY_TABLE} (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), sha256(sql), name],
    );
  }
}
