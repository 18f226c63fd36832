import { once } from "node:events";
import { request } from "node:http";
import { json } from "node:stream/consumers";
import { expect, test } from "vitest";
import { OPERATIONS } from "@/lib/api/operations";
import { LIMITS } from "@/lib/files/limits";
import type { ServerProcess } from "../../server-process";

const JSON_TYPE = { "content-type": "application/json" };
const ROUTES = Object.values(OPERATIONS)
  .filter(({ status }) => status !== 303)
  .map(({ method, path }) => [method, path.replaceAll(/\{\w+\}/g, "1")]);

/** For a server that serves no folder. */
export function http(server: ServerProcess): void {
  /** Unlike `fetch`, it sends any header, and can hear an answer before the body has ended. */
  async function send(method, path, headers, write = (sent) => sent.end()) {
    const sent = request(server.url + path, {
      method,
      headers: { cookie: server.owner.cookie, ...headers },
      agent: false,
    });
    write(sent);
    const [response] = await once(sent, "response");
    const { error } = await json(response);
    sent.on("error", () => {}).destroy();
    return { status: response.statusCode, ...error };
  }

  const post = (body, headers = JSON_TYPE) => send("POST", "/api/projects", headers, (sent) => sent.end(body));

  test("health is 200 once the server says that it is ready", async () => {
    expect(await server.call("/api/health")).toMatchObject({ status: 200, body: { status: "ok" } });
  });

  test("OpenAPI, which is public, gives each route's body and marks the public ones", async () => {
    const { paths } = await (await fetch(`${server.url}/api/openapi.json`)).json();
    for (const { method, path, access } of Object.values(OPERATIONS)) {
      expect(paths[path][method.toLowerCase()].security.length === 0, path).toBe(access === "public");
    }
    expect(paths["/api/projects"].post.requestBody.content["application/json"].schema.required).toEqual([
      "name",
      "files",
    ]);
  });

  test.for(["other.example", "127.0.0.1.other.example", "localhost.other.example:80", "other.example/localhost"])(
    "no page or route answers to the host %s",
    async (host) => {
      for (const [method, path] of [["GET", "/"], ["GET", "/icon.svg"], ...ROUTES]) {
        expect(await send(method, path, { host }), path).toMatchObject({ status: 403, code: "forbidden" });
      }
    },
  );

  test.for([
    { origin: "https://other.example" },
    { origin: "null" },
    { origin: "http://127.0.0.1:1" },
    { "sec-fetch-site": "cross-site" },
    { "sec-fetch-site": "same-site" },
  ])("no route answers a page elsewhere: %o", async (headers) => {
    for (const [method, path] of ROUTES) {
      expect(await send(method, path, headers), path).toMatchObject({ status: 403, code: "forbidden" });
    }
  });

  test("the app's own pages get in, also by name and through a tunnel", async () => {
    for (const host of [new URL(server.url).host, "localhost:8080"]) {
      const headers = { host, origin: `http://${host}`, "sec-fetch-site": "same-origin" };
      expect(await send("GET", "/api/health", headers)).toEqual({ status: 200 });
    }
  });

  test("no preflight is granted", async () => {
    const headers = { origin: "https://other.example", "access-control-request-method": "POST" };
    const response = await fetch(`${server.url}/api/projects`, { method: "OPTIONS", headers });
    expect(response.headers.get("access-control-allow-origin")).toBeNull();
  });

  test("a body that a form could send is refused", async () => {
    expect(await post('{"name":"a","files":[]}', { "content-type": "text/plain" })).toMatchObject({ status: 415 });
  });

  test.for([
    ["{", "not JSON"],
    [Buffer.from([0x22, 0xff, 0x22]), "UTF-8"],
    ["null", "expected object"],
    ['{"files":[]}', "name"],
    ['{"name":"a\\u0000","files":[]}', "one line"],
    ['{"name":"a","files":[],"owner":1}', "owner"],
    ['{"name":"a","files":[{"path":"a","content":1}]}', "files.0.content"],
    ['{"name":"a","files":[{"path":"a","content":"!","encoding":"base64"}]}', "not base64"],
    ['{"name":"a","files":[{"path":"a","content":"\\ud800"}]}', "not valid Unicode"],
    ['{"name":"a","files":[{"path":"a","content":""},{"path":"a","content":""}]}', "twice"],
  ])("a bad body is refused with what is wrong: %s", async ([body, words]) => {
    expect(await post(body)).toEqual({ status: 400, code: "invalid", message: expect.stringContaining(words) });
  });

  test("a request past the limit is refused by its declared length, before any of it is sent", async () => {
    const headers = { ...JSON_TYPE, "content-length": LIMITS.requestBytes + 1 };
    expect(await send("POST", "/api/projects", headers, (sent) => sent.flushHeaders())).toMatchObject({ status: 413 });
  });

  test("a request with no declared length is refused as it passes the limit", async () => {
    const write = (sent) => sent.write(Buffer.alloc(LIMITS.requestBytes + 1, " "));
    expect(await send("POST", "/api/projects", JSON_TYPE, write)).toMatchObject({ status: 413 });
  });

  test("an overlong list is refused without a look at its items", async () => {
    expect(await post(JSON.stringify({ name: "a", files: Array(LIMITS.files + 1).fill(0) }))).toMatchObject({
      status: 413,
    });
  });

  test("an unknown route, and the folder when none is served, say so in JSON", async () => {
    expect(await send("GET", "/api/nothing")).toMatchObject({
      status: 404,
      message: expect.stringContaining("openapi"),
    });
    expect(await send("GET", "/api/folder")).toMatchObject({
      status: 404,
      message: expect.stringContaining("serve DIR"),
    });
  });

  test("a page is isolated from other origins, and may load nothing from them", async () => {
    expect(Object.fromEntries((await fetch(server.url)).headers)).toMatchObject({
      "cross-origin-opener-policy": "same-origin",
      "cross-origin-embedder-policy": "require-corp",
      "content-security-policy": expect.stringContaining("default-src 'self'"),
    });
  });

  test.for(["/", "/sign-in", "/nothing"])(
    "the page %s runs inline scripts only by a nonce of its own",
    async (path) => {
      const [page, again] = [await fetch(server.url + path), await fetch(server.url + path)];
      const nonceOf = ({ headers }) =>
        /script-src 'self' 'nonce-([^']+)';/.exec(headers.get("content-security-policy"))[1];
      expect(nonceOf(page)).not.toBe(nonceOf(again));
      const inline = (await page.text()).match(/<script(?![^>]* src=)[^>]*>/g);
      expect(inline.filter((tag) => !tag.includes(`nonce="${nonceOf(page)}"`))).toEqual([]);
    },
  );
}
