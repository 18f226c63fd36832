import { UserError } from "@/lib/problem/user-error";
import { appliedMigrations, HISTORY_TABLE, type SqlSession } from "../database/migrations";
import { tablesOf } from "./catalogue";
import { BACKUP_FORMAT, END_LINE, isBackedUp } from "./format";

/** A file's content can be 16 MiB, and twice that in hexadecimal. */
const ROWS_AT_A_TIME = { withBytes: 4, without: 1000 };

/** The text of a backup, all as of one instant. The session must not have run anything yet. */
export async function* dump(session: SqlSession): AsyncGenerator<string> {
  await session.exec("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY");
  const tables = await tablesOf(session);
  if (!tables.some(({ name }) => name === HISTORY_TABLE)) {
    throw new UserError("The database holds nothing of Viewproof's. Check DATABASE_URL.");
  }
  const migrations = await appliedMigrations(session);
  yield `${JSON.stringify({ viewproof: "backup", format: BACKUP_FORMAT, madeAt: new Date(), migrations })}\n`;

  for (const { name, quoted, holdsBytes } of tables.filter((table) => isBackedUp(table.name))) {
    yield `${JSON.stringify(["table", name])}\n`;
    await session.exec(`DECLARE backup CURSOR FOR SELECT to_jsonb(whole)::text AS line FROM ${quoted} whole`);
    for (;;) {
      const { rows } = await session.query(`FETCH ${ROWS_AT_A_TIME[holdsBytes ? "withBytes" : "without"]} FROM backup`);
      if (rows.length === 0) break;
      yield rows.map(({ line }) => `${line}\n`).join("");
    }
    await session.exec("CLOSE backup");
  }
  yield END_LINE;
}
