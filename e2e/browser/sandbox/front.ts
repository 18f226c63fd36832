import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface Front {
  url: string;
  /** Every request that reached the server, sockets included. */
  requests: { path: string; cookie: string | undefined }[];
  /** What it has sent so far, by the size of each body on the wire. */
  answers: { path: string; bytes: number }[];
  bytesSent(): number;
  /** Files whose path ends so wait for this promise. */
  holds: Map<string, Promise<unknown>>;
  /** Files that it serves changed, by name. Null makes one missing. */
  edits: Map<string, ((source: string) => string) | null>;
  /** What it serves itself, by path, as the app's own scripts. */
  scripts: Map<string, string>;
  /** Drops the Content Security Policy from every answer. */
  unguarded: boolean;
  close(): void;
}

/** Stands before the test's server and passes all through, so that a test sees what a worker's worker really sent. */
export async function startFront(serverUrl: string): Promise<Front> {
  const requests: Front["requests"] = [];
  const edits: Front["edits"] = new Map();
  const answers: Front["answers"] = [];
  const holds: Front["holds"] = new Map();
  const scripts: Front["scripts"] = new Map();
  const server = createServer(async (request, response) => {
    const { method, url: path = "" } = request;
    if (scripts.has(path)) return response.writeHead(200, { "content-type": "text/javascript" }).end(scripts.get(path));
    requests.push({ path, cookie: request.headers.cookie });
    for (const [ending, hold] of holds) if (path.endsWith(ending)) await hold;
    const edit = edits.get(path.split("/").at(-1) ?? "");
    if (edit === null) return response.writeHead(404).end();
    const headers = { ...request.headers, ...(edit && { "accept-encoding": "identity" }) };
    const forwarded = forward(serverUrl, { method, path, headers }, async (answer) => {
      if (front.unguarded) delete answer.headers["content-security-policy"];
      response.writeHead(answer.statusCode ?? 502, answer.headers);
      const sent = { path, bytes: 0 };
      answers.push(sent);
      if (edit) response.end(edit(await text(answer)));
      else answer.on("data", (chunk) => (sent.bytes += chunk.length)).pipe(response);
    });
    request.pipe(forwarded.on("error", () => response.destroy()));
  });
  server.on("upgrade", (request, socket) => {
    requests.push({ path: request.url ?? "", cookie: request.headers.cookie });
    socket.destroy();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const bytesSent = () => answers.reduce((sum, { bytes }) => sum + bytes, 0);
  const close = () => server.close().closeAllConnections();
  const front = { url, requests, answers, bytesSent, holds, edits, scripts, unguarded: false, close };
  return front;
}
