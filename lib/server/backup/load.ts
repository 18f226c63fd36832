import { UserError } from "@/lib/problem/user-error";
import { type Migration, migrate, type SqlSession } from "../database/migrations";
import { advanceSequences, foreignKeysOf, type TableInfo, tablesOf } from "./catalogue";
import { BACKUP_FORMAT, headerSchema, isBackedUp, markerSchema, migrationsSchema } from "./format";

const BATCH_CHARACTERS = 4_000_000;

/** The migrations that a backup's rows fit, by its first line. */
export function migrationsOf(header: string, known: readonly Migration[]): Migration[] {
  const { format, migrations } = headerSchema.parse(JSON.parse(header));
  const names = format === BACKUP_FORMAT ? migrationsSchema.parse(migrations) : [];
  const own = known.filter(({ name }) => names.includes(name));
  if (format !== BACKUP_FORMAT || own.length < names.length) {
    throw new UserError("The backup is from a newer release of Viewproof. Upgrade Viewproof.");
  }
  return own;
}

/** Fills an empty database with the lines after the header. */
export async function load(session: SqlSession, migrations: Migration[], lines: AsyncIterable<string>): Promise<void> {
  if ((await tablesOf(session)).length > 0) {
    const remedy = "Restore into a new data folder or an empty database, before any server has used it.";
    throw new UserError(`The database is not empty, and nothing was changed. ${remedy}`);
  }
  await migrate(session, migrations);
  const tables = (await tablesOf(session)).filter(({ name }) => isBackedUp(name));
  const keys = await foreignKeysOf(session);
  await session.exec(keys.drop);
  // The migrations seed a few rows, which the backup has too.
  await session.exec(`TRUNCATE ${tables.map(({ quoted }) => quoted).join(", ")}`);
  for await (const { table, rows } of batches(lines, tables)) {
    const source = `json_populate_recordset(NULL::${table.quoted}, $1::text::json)`;
    await session.query(`INSERT INTO ${table.quoted} SELECT * FROM ${source}`, [`[${rows.join(",")}]`]);
  }
  await session.exec(keys.add);
  await advanceSequences(session);
}

async function* batches(lines: AsyncIterable<string>, tables: readonly TableInfo[]) {
  let table: TableInfo | undefined;
  let rows: string[] = [];
  let size = 0;
  let hasEnded = false;
  for await (const line of lines) {
    const marker = line.startsWith("[") ? markerSchema.parse(JSON.parse(line)) : undefined;
    if (table && rows.length > 0 && (marker || size > BATCH_CHARACTERS)) {
      yield { table, rows };
      [rows, size] = [[], 0];
    }
    hasEnded = marker?.[0] === "end";
    if (marker) {
      table = tables.find(({ name }) => name === marker[1]);
      if (!table && !hasEnded) {
        throw new UserError(`The backup has a table that is not Viewproof's: ${JSON.stringify(marker[1])}.`);
      }
    } else {
      if (!table) throw new SyntaxError("a row belongs to no table");
      rows.push(line);
      size += line.length;
    }
  }
  if (!hasEnded) throw new SyntaxError("it stops short");
}
