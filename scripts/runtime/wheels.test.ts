import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, afterEach, beforeEach, expect, test } from "vitest";
import { sha256 } from "../cache.js";
import { cdn, obtain } from "./wheels";

const wheel = { name: "demo", file: "demo.whl", sha256: sha256("genuine") };
const served = { "/good/demo.whl": "genuine", "/tampered/demo.whl": "forged" };
const server = createServer((request, response) => {
  response.statusCode = request.url in served ? 200 : 404;
  response.end(served[request.url]);
});
await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
const source = (path) => cdn(`http://127.0.0.1:${server.address().port}/${path}/`);

let folder: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "wheels-"));
});
afterEach(() => rmSync(folder, { recursive: true }));
afterAll(() => server.close());

test("a source that fails or serves other bytes gives way to the next", async () => {
  await obtain([wheel], folder, [source("gone"), source("tampered"), source("good")]);
  expect(readFileSync(join(folder, wheel.file), "utf8")).toBe("genuine");
});

test("a wheel with the wrong hash is never kept, and the error says where to put the right one", async () => {
  await expect(obtain([wheel], folder, [source("tampered")])).rejects.toThrow(`Put the files in ${folder}`);
  expect(readdirSync(folder)).toEqual([]);
});

test("a filled cache needs no source, and a damaged one is mended", async () => {
  writeFileSync(join(folder, wheel.file), "genuine");
  await obtain([wheel], folder, []);
  writeFileSync(join(folder, wheel.file), "damaged");
  await obtain([wheel], folder, [source("good")]);
  expect(readFileSync(join(folder, wheel.file), "utf8")).toBe("genuine");
});
