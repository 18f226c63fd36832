import { type PGlite, type Transaction, types } from "@electric-sql/pglite";
import type { SqlDriverAdapter, SqlDriverAdapterFactory } from "@prisma/driver-adapter-utils";
import { PrismaPGlite } from "pglite-prisma-adapter";

// pglite-prisma-adapter maps types and errors for us. Its transactions are replaced, because they report a commit that
// fails as a success. So is its handling of bytes, which makes a string of each one and takes seconds over a large file.

const SERIALIZERS = {
  [types.BYTEA]: ({ buffer, byteOffset, length }: Uint8Array) =>
    `\\x${Buffer.from(buffer, byteOffset, length).toString("hex")}`,
};
const PARSERS = { [types.BYTEA]: (text: string) => Buffer.from(text.slice(2), "hex") };

export function pgliteAdapter(pglite: PGlite): SqlDriverAdapterFactory {
  const { provider, adapterName } = new PrismaPGlite(pglite);
  const connect = async () => Object.assign(await queriesOn(pglite), { startTransaction: () => begin(pglite) });
  return { provider, adapterName, connect };
}

function queriesOn(session: Pick<Transaction, "query">): Promise<SqlDriverAdapter> {
  const query: Transaction["query"] = (sql, values, options) =>
    session.query(sql, values, { ...options, serializers: SERIALIZERS, parsers: { ...options?.parsers, ...PARSERS } });
  return new PrismaPGlite({ query } as PGlite).connect();
}

/** PGlite's transaction lasts for a callback, and Prisma's until it is told to end. They run one at a time. */
function begin(pglite: PGlite): ReturnType<SqlDriverAdapter["startTransaction"]> {
  return new Promise((begun, fail) => {
    const ended = pglite.transaction(async (session) => {
      const queries = await queriesOn(session);
      const isKept = await new Promise<boolean>((decide) => {
        const end = (keep: boolean) => (): Promise<void> => {
          decide(keep);
          return ended;
        };
        begun(Object.assign(queries, { options: { usePhantomQuery: true }, commit: end(true), rollback: end(false) }));
      });
      if (!isKept) await session.rollback();
    });
    ended.catch(fail);
  });
}
