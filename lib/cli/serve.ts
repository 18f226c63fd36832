import { existsSync, realpathSync, statSync } from "node:fs";
import { isIP } from "node:net";
import { resolve } from "node:path";
import { Command, InvalidArgumentError } from "commander";
import { UserError } from "@/lib/problem/user-error";
import type { LoadApp } from "@/lib/server/http/server";
import { describeDatabase, LOOPBACK_HOST, settings } from "@/lib/server/settings";
import { dataOption, serverSettings } from "./server-settings";

const DEFAULT_PORT = 3000;
const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

interface Options {
  host: string;
  port: number;
  data?: string;
}

export function serveCommand(loadApp: LoadApp = loadBuiltApp): Command {
  return new Command("serve")
    .description("start the IDE on 127.0.0.1")
    .argument("[DIR]", "a folder to edit in place")
    .option("--port <N>", "the port, or 0 for any free one", parsePort, DEFAULT_PORT)
    .option("--host <ADDRESS>", "the IP address to listen on. Any other needs VIEWPROOF_URL", parseHost, LOOPBACK_HOST)
    .addOption(dataOption())
    .action((folder: string | undefined, options: Options) => serve(folder, options, loadApp));
}

async function serve(folder: string | undefined, { host, port, data }: Options, loadApp: LoadApp): Promise<never> {
  const { url } = serverSettings(data);
  process.env.VIEWPROOF_FOLDER = folder === undefined ? "" : await projectFolder(folder);
  process.env.NEXT_TELEMETRY_DISABLED = "1";
  if (!url && host !== LOOPBACK_HOST) {
    throw new UserError(
      `--host ${host} needs VIEWPROOF_URL. Set it to the address at which browsers reach the server.`,
    );
  }

  // The server is imported late, so that the other commands do not pay for it.
  const { startServer } = await import("@/lib/server/http/server");
  const server = await startServer(host, port, loadApp);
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
  return builtApp(settings().packageRoot, hostname, port);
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

function parseHost(text: string): string {
  if (!isIP(text)) throw new InvalidArgumentError("Give an IP address, such as 0.0.0.0.");
  return text;
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535) throw new InvalidArgumentError("Give a number from 0 to 65535.");
  return Number(text);
}
