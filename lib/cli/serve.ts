import { existsSync, realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { Command, InvalidArgumentError } from "commander";
import { UserError } from "@/lib/problem/user-error";
import type { LoadApp } from "@/lib/server/http/server";
import { describeDatabase, settings } from "@/lib/server/settings";

const DEFAULT_PORT = 3000;
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** This file is two folders deep both as source and as a bundle. */
const PACKAGE_ROOT = fileURLToPath(new URL("../..", import.meta.url));

interface Options {
  port: number;
  data?: string;
}

export function serveCommand(loadApp: LoadApp = loadBuiltApp): Command {
  return new Command("serve")
    .description("start the IDE on 127.0.0.1")
    .argument("[DIR]", "a folder to edit in place")
    .option("--port <N>", "the port, or 0 for any free one", parsePort, DEFAULT_PORT)
    .option("--data <DIR>", "where saved projects are kept (default: your user's data folder)")
    .action((folder: string | undefined, options: Options) => serve(folder, options, loadApp));
}

async function serve(folder: string | undefined, { port, data }: Options, loadApp: LoadApp): Promise<never> {
  process.env.VIEWPROOF_PACKAGE_ROOT = PACKAGE_ROOT;
  process.env.VIEWPROOF_FOLDER = folder === undefined ? "" : await projectFolder(folder);
  if (data) process.env.VIEWPROOF_DATA = resolve(data);
  process.env.NEXT_TELEMETRY_DISABLED = "1";

  // The server is imported late, so that the other commands do not pay for it.
  const { startServer } = await import("@/lib/server/http/server");
  const server = await startServer(port, loadApp);
  // The listeners stay, because npm passes on a Ctrl+C that this process has already had from the terminal.
  const stopped = new Promise((stop) => {
    for (const signal of STOP_SIGNALS) process.on(signal, stop);
  });
  const { ownerLink } = await import("@/lib/server/accounts/sign-in-links");
  console.log(`Viewproof is ready at ${server.url}${await ownerLink()}`);
  console.log("That link signs you in as the server's owner, so keep it to yourself.");
  if (folder !== undefined) console.log(`Save writes to ${process.env.VIEWPROOF_FOLDER}`);
  console.log(`Saved projects are kept in ${describeDatabase(settings())}`);
  console.log("Press Ctrl+C to stop.");

  await stopped;
  await server.stop();
  // Next keeps timers of its own.
  process.exit(0);
}

async function loadBuiltApp(hostname: string, port: number): ReturnType<LoadApp> {
  const { builtApp } = await import("@/lib/server/http/built-app");
  return builtApp(PACKAGE_ROOT, hostname, port);
}

async function projectFolder(folder: string): Promise<string> {
  const { readFolder } = await import("@/lib/server/folder/read");
  if (!existsSync(folder))
    throw new UserError(`The folder ${resolve(folder)} does not exist. Check the path, or create it.`);
  if (!statSync(folder).isDirectory()) throw new UserError(`${resolve(folder)} is a file. Give the project's folder.`);
  const root = realpathSync(folder);
  for (const { path, reason } of readFolder(root).skipped)
    console.error(`warning: ${JSON.stringify(path)} is left out: ${reason}.`);
  return root;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}
