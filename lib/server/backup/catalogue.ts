import type { SqlSession } from "../database/migrations";

export interface TableInfo {
  name: string;
  /** The name as SQL spells it. */
  quoted: string;
  holdsBytes: boolean;
}

export async function tablesOf(session: SqlSession): Promise<TableInfo[]> {
  const { rows } = await session.query(`
    SELECT relname AS name, quote_ident(relname) AS quoted,
      EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND atttypid = 'bytea'::regtype) AS bytes
    FROM pg_class c WHERE relkind = 'r' AND relnamespace = to_regnamespace(quote_ident(current_schema())) ORDER BY relname`);
  return rows.map(({ name, quoted, bytes }) => ({
    name: String(name),
    quoted: String(quoted),
    holdsBytes: Boolean(bytes),
  }));
}

/** Scripts that take the foreign keys off and put them back, which checks them. Between the two, rows may come in any order. */
export async function foreignKeysOf(session: SqlSession): Promise<{ drop: string; add: string }> {
  const { rows } = await session.query(`
    SELECT string_agg(format('ALTER TABLE %s DROP CONSTRAINT %I', conrelid::regclass, conname), ';') AS drop,
      string_agg(format('ALTER TABLE %s ADD CONSTRAINT %I %s', conrelid::regclass, conname, pg_get_constraintdef(oid)), ';') AS add
    FROM pg_constraint WHERE contype = 'f' AND connamespace = to_regnamespace(quote_ident(current_schema()))`);
  return { drop: String(rows[0]?.drop ?? ""), add: String(rows[0]?.add ?? "") };
}

/** Has each counted column go on from its highest value. */
export async function advanceSequences(session: SqlSession): Promise<void> {
  const { rows } = await session.query(`
    SELECT format('SELECT setval(%L, max(%I)) FROM %I', pg_get_serial_sequence(quote_ident(table_name), column_name), column_name, table_name) AS sql
    FROM information_schema.columns WHERE table_schema = current_schema() AND column_default LIKE 'nextval(%'`);
  for (const { sql } of rows) await session.exec(String(sql));
}
