import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync } from "node:fs";
import { connect, createServer, type Server, type Socket } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { sha256 } from "../hash";

/** Leaves room for a socket's name within the 104 bytes that macOS allows its path. */
const LONGEST_TEMP_FOLDER = 56;
const ATTEMPTS = 5;
const LONGEST_PAUSE_MS = 200;

export interface HeldLock {
  held: true;
  /** Takes the connections of `callHolder` from now on. Until then they are closed at once. */
  answerWith(answer: (socket: Socket) => void): void;
  release(): void;
}
export type Lock = HeldLock | { held: false; holder: string };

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

/** A connection to the process that holds the lock, if one does. There is none on Windows, whose pipes are not private. */
export async function callHolder(folder: string): Promise<Socket | undefined> {
  if (process.platform === "win32" || !existsSync(folder)) return undefined;
  return throughShortPath(folder, async (short) => {
    for (const name of readdirSync(folder)) {
      const socket = connect(join(short, name));
      if (await once(socket, "connect").catch(() => false)) return socket;
    }
    return undefined;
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
  const answerWith: HeldLock["answerWith"] = (answer) =>
    // A contender hangs up without a word.
    server.removeAllListeners("connection").on("connection", (socket) => answer(socket.on("error", () => {})));
  return { held: true, answerWith, release };
}

/** Windows lets only one process listen on a named pipe. */
function lockByPipe(folder: string): Promise<Lock> {
  return listen(`\\\\.\\pipe\\viewproof-${sha256(folder)}`).then(
    (server) => ({ held: true, answerWith: () => {}, release: () => server.close() }),
    () => ({ held: false, holder: "another process" }),
  );
}

async function throughShortPath<T>(folder: string, use: (short: string) => Promise<T>): Promise<T> {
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
