import { once } from "node:events";
import { createServer, request as forward } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export interface Front {
  url: string;
  /** Every request that reached the server, sockets included. */
  requests: { path: string; cookie: string | undefined }[];
  /** Files that it serves changed, by name. Null makes one missing. */
  edits: Map<string, ((source: string) => string) | null>;
  /** Drops the Content Security Policy from every answer. */
  unguarded: boolean;
  close(): void;
}

/** Stands before the test's server and passes all through, so that a test sees what a worker's worker really sent. */
export async function startFront(serverUrl: string): Promise<Front> {
  const requests: Front["requests"] = [];
  const edits: Front["edits"] = new Map();
  const server = createServer((request, response) => {
    const { method, url: path = "" } = request;
    requests.push({ path, cookie: request.headers.cookie });
    const edit = edits.get(path.split("/").at(-1));
    if (edit === null) return response.writeHead(404).end();
    const headers = { ...request.headers, ...(edit && { "accept-encoding": "identity" }) };
    const forwarded = forward(serverUrl, { method, path, headers }, async (answer) => {
      if (front.unguarded) delete answer.headers["content-security-policy"];
      response.writeHead(answer.statusCode, answer.headers);
      if (edit) response.end(edit(await text(answer)));
      else answer.pipe(response);
    });
    request.pipe(forwarded.on("error", () => response.destroy()));
  });
  server.on("upgrade", (request, socket) => {
    requests.push({ path: request.url, cookie: request.headers.cookie });
    socket.destroy();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const url = `http://127.0.0.1:${(server.address() as AddressInfo).port}`;
  const front = { url, requests, edits, unguarded: false, close: () => server.close().closeAllConnections() };
  return front;
}
