import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";

/** A proxy that forwards nothing, and reports where each request was going. */
export async function startDeadEnd(report: (url: string) => void): Promise<{ url: string; close(): void }> {
  const server = createServer((request, response) => {
    report(request.url ?? "");
    response.writeHead(502).end("The tests allow no request to another origin.");
  });
  server.on("connect", (request, socket) => {
    report(request.url ?? "");
    socket.destroy();
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => server.close().closeAllConnections(),
  };
}
