import { once } from "node:events";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { ApiError } from "@/lib/api/error";
import { UserError } from "@/lib/problem/user-error";
import type { Database } from "../database/database";
import { openDatabase } from "../database/open";
import { shareDatabase } from "../database/shared";
import { log, logRequest } from "../log";
import { LOOPBACK_HOST, settings } from "../settings";
import { stampClientAddress } from "./client-address";
import { checkHost } from "./guards";
import { applyPagePolicy } from "./page-policy";
import { countRequest } from "./rate-limit";
import { errorResponse } from "./responses";
import { RUNTIME_PREFIX, sendRuntimeFile } from "./runtime-files";

export type App = (request: IncomingMessage, response: ServerResponse) => Promise<void>;
export type LoadApp = (hostname: string, port: number) => Promise<App>;

export interface RunningServer {
  url: string;
  /** Lets the requests under way finish, and then closes the database. */
  stop(): Promise<void>;
}

/** The routes count their own requests, and the build's files cost next to nothing. */
const NOT_A_PAGE = /^\/(api|_next)\//;
const GRACE_MS = 10_000;
/** Longer than a load balancer keeps an idle connection. Node's 5 s would close one just as it is used again. */
const KEEP_ALIVE_MS = 620_000;

/** Resolves once the app and its database are ready. Requests that come sooner wait. */
export async function startServer(host: string, wantedPort: number, loadApp: LoadApp): Promise<RunningServer> {
  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS });
  const port = await listen(server, host, wantedPort);
  process.env.VIEWPROOF_URL ||= `http://${LOOPBACK_HOST}:${port}`;
  const { url, packageRoot, proxies } = settings();
  const ready = prepare(loadApp, port);
  const runtimeFolder = join(packageRoot, "dist", "browser");
  const underWay = new Set<Promise<unknown>>();

  async function answer(request: IncomingMessage, response: ServerResponse, client: string): Promise<void> {
    checkHost(request.headers.host, url);
    // A connection that was kept open can bring another request while the server is stopping.
    if (!server.listening) throw new ApiError("unavailable", "The server is stopping. Try again when it is back.");
    const path = request.url ?? "";
    if (path.startsWith(RUNTIME_PREFIX)) return sendRuntimeFile(runtimeFolder, request, response);
    if (!NOT_A_PAGE.test(path)) countRequest(client);
    const { app } = await ready;
    applyPagePolicy(request, response);
    await app(request, response);
  }

  server.on("request", async (request, response) => {
    const answered = new Promise((resolve) => response.once("close", resolve));
    underWay.add(answered);
    answered.then(() => underWay.delete(answered));
    const start = performance.now();
    const client = stampClientAddress(request, proxies);
    try {
      await answer(request, response, client);
    } catch (error) {
      await refuse(response, error);
      logRequest({ method: request.method, host: request.headers.host, client }, response.statusCode, start);
    }
  });

  const { database } = await ready.catch((error) => {
    server.close().closeAllConnections();
    throw error;
  });
  log("info", "started", { url, host, port });
  return {
    url,
    stop: async () => {
      log("info", "stopping", { requests: underWay.size });
      server.close();
      await Promise.race([Promise.all(underWay), setTimeout(GRACE_MS, undefined, { ref: false })]);
      server.closeAllConnections();
      await database.close();
      log("info", "stopped");
    },
  };
}

async function listen(server: Server, host: string, port: number): Promise<number> {
  try {
    await once(server.listen(port, host), "listening");
    return (server.address() as AddressInfo).port;
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === "EADDRNOTAVAIL")
      throw new UserError(`${host} is not this machine's address. Check --host.`, { cause });
    const fault = code === "EADDRINUSE" ? "is already in use" : `cannot be used (${code})`;
    throw new UserError(`Port ${port} ${fault}. Choose another with --port, or any free one with --port 0.`, { cause });
  }
}

async function prepare(loadApp: LoadApp, port: number): Promise<{ app: App; database: Database }> {
  const database = await openDatabase(settings());
  try {
    shareDatabase(database.prisma);
    return { app: await loadApp(LOOPBACK_HOST, port), database };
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
