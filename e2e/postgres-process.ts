import { execFileSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { Client } from "pg";
import { findInitdb } from "../scripts/postgres.js";

const initdb = findInitdb();

export const hasPostgres = initdb !== undefined;

/** PostgreSQL refuses to run as root. */
const NOBODY = 65_534;
const USER = process.getuid?.() === 0 ? { uid: NOBODY, gid: NOBODY } : undefined;

/** A PostgreSQL of the test's own, on loopback and in a temporary folder. */
export async function startPostgres() {
  const folder = mkdtempSync(join(tmpdir(), "viewproof-postgres-"));
  if (USER) chownSync(folder, USER.uid, USER.gid);
  const run = (program: string, ...words: string[]): void => {
    const path = join(dirname(realpathSync(initdb ?? "")), program);
    execFileSync(path, ["-D", folder, ...words], { cwd: folder, stdio: "pipe", ...USER });
  };
  const port = await freePort();
  // Not in UTC, so that a time stored as local shows up.
  const options = `-h 127.0.0.1 -p ${port} -c unix_socket_directories='' -c timezone=Asia/Kolkata`;
  const start = (): void => run("pg_ctl", "start", "--log", "log", "-o", options);
  const stop = (): void => run("pg_ctl", "stop", "--mode", "fast");

  run("initdb", "--username", "viewproof", "--auth", "trust", "--no-sync", "--no-locale", "--encoding", "UTF8");
  start();
  const url = `postgresql://viewproof@127.0.0.1:${port}/postgres`;
  return {
    url,
    start,
    stop,
    /** Ends it with no checkpoint and starts it again, so that it recovers as it would from a crash. */
    crash: (): void => {
      run("pg_ctl", "stop", "--mode", "immediate");
      start();
    },
    query: async (sql: string) => {
      const client = new Client(url);
      await client.connect();
      return client.query(sql).finally(() => client.end());
    },
    dispose: (): void => {
      if (existsSync(join(folder, "postmaster.pid"))) stop();
      rmSync(folder, { recursive: true });
    },
  };
}

async function freePort(): Promise<number> {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}
