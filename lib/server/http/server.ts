import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { UserError } from "@/lib/problem/user-error";
import type { Database } from "../database/database";
import { openDatabase } from "../database/open";
import { shareDatabase } from "../database/shared";
import { settings } from "../settings";
import { checkHost } from "./guards";
import { errorResponse } from "./responses";
import { RUNTIME_PREFIX, sendRuntimeFile } from "./runtime-files";

export type App = (request: IncomingMessage, response: ServerResponse) => Promise<void>;
export type LoadApp = (hostname: string, port: number) => Promise<App>;

export interface RunningServer {
  url: string;
  /** Lets the requests under way finish, and then closes the database. */
  stop(): Promise<void>;
}

const HOSTNAME = "127.0.0.1";
const GRACE_MS = 10_000;

/** Resolves once the app and its database are ready. Requests that come sooner wait. */
export async function startServer(wantedPort: number, loadApp: LoadApp): Promise<RunningServer> {
  const server = createServer();
  const port = await listen(server, wantedPort);
  process.env.VIEWPROOF_URL ||= `http://${HOSTNAME}:${port}`;
  const ready = prepare(loadApp, port);
  const runtimeFolder = join(settings().packageRoot, "dist", "browser");
  const underWay = new Set<Promise<unknown>>();

  server.on("request", async (request, response) => {
    const answered = new Promise((resolve) => response.once("close", resolve));
    underWay.add(answered);
    answered.then(() => underWay.delete(answered));
    try {
      checkHost(request.headers.host);
      if (request.url?.startsWith(RUNTIME_PREFIX)) await sendRuntimeFile(runtimeFolder, request, response);
      else await (await ready).app(request, response);
    } catch (error) {
      await refuse(response, error);
    }
  });

  const { database } = await ready.catch((error) => {
    server.close().closeAllConnections();
    throw error;
  });
  return {
    url: `http://${HOSTNAME}:${port}`,
    stop: async () => {
      server.close();
      await Promise.race([Promise.all(underWay), setTimeout(GRACE_MS, undefined, { ref: false })]);
      server.closeAllConnections();
      await database.close();
    },
  };
}

async function listen(server: Server, port: number): Promise<number> {
  try {
    await once(server.listen(port, HOSTNAME), "listening");
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const fault = code === "EADDRINUSE" ? "is already in use" : `cannot be used (${code})`;
    throw new UserError(`Port ${port} ${fault}. Choose another with --port, or any free one with --port 0.`, { cause });
  }
}

async function prepare(loadApp: LoadApp, port: number): Promise<{ app: App; database: Database }> {
  const database = await openDatabase(settings());
  try {
    shareDatabase(database.prisma);
    return { app: await loadApp(HOSTNAME, port), database };
  } catch (error) {
    await database.close();
    throw error;
  }
}

async function refuse(response: ServerResponse, error: unknown): Promise<void> {
  const refusal = errorResponse(error);
  if (response.headersSent) response.destroy();
  else response.writeHead(refusal.status, Object.fromEntries(refusal.headers)).end(await refusal.text());
}
