import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer, get } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { brotliCompressSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { sendRuntimeFile } from "./runtime-files";

const HASH = "0123456789abcdef";
const COMPRESSED = brotliCompressSync("content");

const root = mkdtempSync(join(tmpdir(), "runtime-files-"));
mkdirSync(join(root, "served", HASH), { recursive: true });
for (const file of ["served/relay.js", `served/${HASH}/a.wasm`, "outside"])
  writeFileSync(join(root, `${file}.br`), COMPRESSED);
const server = createServer((request, response) => sendRuntimeFile(join(root, "served"), request, response));
await once(server.listen(0, "127.0.0.1"), "listening");
afterAll(() => {
  server.close().closeAllConnections();
  rmSync(root, { recursive: true });
});

/** Not `fetch`, which would tidy the path and decompress the body. */
async function request(path: string, headers = {}) {
  const asked = get({ host: "127.0.0.1", port: server.address().port, path: `/runtime/${path}`, headers });
  const [response] = await once(asked, "response");
  return { status: response.statusCode, headers: response.headers, body: await buffer(response) };
}

test("a file is sent as it was compressed, and can be kept for ever under its hash", async () => {
  const { headers, body } = await request(`${HASH}/a.wasm`, { "accept-encoding": "gzip, br" });
  expect(body).toEqual(COMPRESSED);
  expect(headers).toMatchObject({ "content-encoding": "br", "content-type": "application/wasm" });
  expect(headers["cache-control"]).toContain("immutable");
});

test.each([{}, { "accept-encoding": "gzip" }, { "accept-encoding": "br;q=0, gzip" }])(
  "a client that takes no Brotli gets plain bytes: %o",
  async (accepted) => {
    const { headers, body } = await request(`${HASH}/a.wasm`, accepted);
    expect([headers["content-encoding"], String(body)]).toEqual([undefined, "content"]);
  },
);

test("the relay is never kept, and its policy names the runtime's folder on this host", async () => {
  const { headers } = await request("relay.js", { host: "localhost:8080" });
  expect(headers["cache-control"]).toBe("no-store");
  expect(headers["content-security-policy"]).toContain("connect-src localhost:8080/runtime/;");
});

test.each(["a; connect-src *", "a *", "*"])("the host %s cannot widen the policy", async (host) => {
  const { headers } = await request("relay.js", { host });
  expect(headers["content-security-policy"]).toBe("default-src 'none'");
});

test.each(["", "../outside", `${HASH}/../../outside`, "..%2foutside", `${HASH}/a.wasm/`, `${HASH}/b.wasm`, "a%00"])(
  "the path %j is neither served nor redirected",
  async (path) => {
    expect((await request(path)).status).toBe(404);
  },
);
