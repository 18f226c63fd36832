import { createReadStream, createWriteStream, existsSync, renameSync, rmSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { UserError } from "@/lib/problem/user-error";
import { askServerForBackup, hasEmbedded } from "../database/embedded";
import { migrate, readMigrations } from "../database/migrations";
import { inTransaction } from "../database/open";
import type { Settings } from "../settings";
import { dump } from "./dump";
import { END_LINE } from "./format";
import { load, migrationsOf } from "./load";

const NEWLINE = 0x0a;

/** The file appears whole or not at all. It works while servers are running, and migrates nothing. */
export async function backUp(settings: Settings, file: string): Promise<void> {
  const { databaseUrl, dataFolder } = settings;
  if (existsSync(file)) throw new UserError(`${file} exists already. Choose another name, or remove it.`);
  if (!databaseUrl && !hasEmbedded(dataFolder)) {
    throw new UserError(`${dataFolder} holds no database. Name the server's data folder with --data.`);
  }
  const partial = `${file}.${process.pid}.partial`;
  const write = (text: AsyncIterable<string>) =>
    pipeline(whole(text), createGzip(), createWriteStream(partial, { mode: 0o600, flush: true }));
  try {
    const fromServer = databaseUrl ? undefined : await askServerForBackup(dataFolder);
    await (fromServer ? write(fromServer) : inTransaction(settings, (session) => write(dump(session))));
    renameSync(partial, file);
  } catch (cause) {
    if (existsSync(partial)) rmSync(partial);
    throw explain(cause, `No backup was written to ${file}`);
  }
}

async function* whole(text: AsyncIterable<string>): AsyncGenerator<string> {
  let tail = "";
  for await (const piece of text) {
    tail = (tail + piece).slice(-END_LINE.length);
    yield piece;
  }
  if (tail !== END_LINE) throw new Error("the server broke off");
}

/** All of it is one transaction, so a failure leaves the database empty. */
export async function restore(settings: Settings, file: string): Promise<void> {
  const known = readMigrations(settings.packageRoot);
  const lines = linesOf(file);
  try {
    const migrations = migrationsOf((await lines.next()).value ?? "", known);
    await inTransaction(settings, async (session) => {
      await load(session, migrations, lines);
      await migrate(session, known);
    });
  } catch (cause) {
    throw explain(cause, `Nothing was restored. Check that ${file} is a whole backup of Viewproof's`);
  }
}

/** `readline` would also split at characters that JSON leaves as they are. */
async function* linesOf(file: string): AsyncGenerator<string, undefined> {
  const text = createGunzip();
  createReadStream(file)
    .on("error", (error) => text.destroy(error))
    .pipe(text);
  let pieces: Buffer[] = [];
  for await (let chunk of text as AsyncIterable<Buffer>) {
    for (let end = chunk.indexOf(NEWLINE); end >= 0; end = chunk.indexOf(NEWLINE)) {
      yield Buffer.concat([...pieces, chunk.subarray(0, end)]).toString();
      [pieces, chunk] = [[], chunk.subarray(end + 1)];
    }
    pieces.push(chunk);
  }
}

function explain(cause: unknown, outcome: string): UserError {
  if (cause instanceof UserError) return cause;
  const { name, message } = cause as Error;
  return new UserError(`${outcome} (${name === "ZodError" ? "it holds something else" : message}).`, { cause });
}
