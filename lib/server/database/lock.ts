import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { connect, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { sha256 } from "../hash";

/** Leaves room for a socket's name within the 104 bytes that macOS allows its path. */
const LONGEST_TEMP_FOLDER = 56;
const ATTEMPTS = 5;
const LONGEST_PAUSE_MS = 200;

export type Lock = { held: true; release(): void } | { held: false; holder: string };

/**
 * An exclusive lock that ends with its process, however that ends. Node has no flock, and a file with a process id is
 * wrong once the id is reused. So each contender listens on a socket in the folder, and wins if no other one answers.
 */
export async function lockFolder(folder: string): Promise<Lock> {
  mkdirSync(folder, { recursive: true });
  if (process.platform === "win32") return lockByPipe(realpathSync.native(folder));

  return throughShortPath(folder, async (short) => {
    for (let attempt = 1; ; attempt++) {
      const lock = await contend(folder, short);
      if (lock.held || attempt === ATTEMPTS) return lock;
      // Two that ask at the same instant both lose, so they ask again at different ones.
      await setTimeout(Math.random() * LONGEST_PAUSE_MS);
    }
  });
}

async function contend(folder: string, short: string): Promise<Lock> {
  const own = `${process.pid}-${randomBytes(4).toString("hex")}`;
  const server = await listen(join(short, own));
  const release = (): void => {
    server.close();
    rmSync(join(folder, own), { force: true });
  };
  for (const other of readdirSync(folder).filter((name) => name !== own)) {
    if (await answers(join(short, other))) {
      release();
      return { held: false, holder: `process ${Number.parseInt(other, 10)}` };
    }
    rmSync(join(folder, other), { force: true });
  }
  return { held: true, release };
}

/** Windows lets only one process listen on a named pipe. */
function lockByPipe(folder: string): Promise<Lock> {
  return listen(`\\\\.\\pipe\\viewproof-${sha256(folder)}`).then(
    (server) => ({ held: true, release: () => server.close() }),
    () => ({ held: false, holder: "another process" }),
  );
}

async function throughShortPath(folder: string, use: (short: string) => Promise<Lock>): Promise<Lock> {
  const parent = mkdtempSync(join(Buffer.byteLength(tmpdir()) > LONGEST_TEMP_FOLDER ? "/tmp" : tmpdir(), "viewproof-"));
  try {
    symlinkSync(realpathSync(folder), join(parent, "lock"));
    return await use(join(parent, "lock"));
  } finally {
    rmSync(parent, { recursive: true });
  }
}

async function listen(path: string): Promise<Server> {
  const server = createServer((socket) => socket.destroy());
  await once(server.listen(path).unref(), "listening");
  return server;
}

async function answers(path: string): Promise<boolean> {
  const socket = connect(path);
  try {
    await once(socket, "connect");
    return true;
  } catch (error) {
    // Any other failure, such as a full queue or another user's socket, may hide a live holder.
    return !["ECONNREFUSED", "ENOENT", "ENOTSOCK"].includes((error as NodeJS.ErrnoException).code ?? "");
  } finally {
    socket.destroy();
  }
}
