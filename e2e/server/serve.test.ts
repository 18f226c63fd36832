import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { Account } from "../account";
import { viewproof } from "../command";
import { ServerProcess } from "../server-process";
import { http } from "./suites/http";

const server = new ServerProcess({ env: { VIEWPROOF_SIGN_UP: "open" }, runsInitdb: true });
beforeAll(() => server.start().then(() => {}));
afterAll(() => server.dispose());

async function expectRefusal(words, message, DATABASE_URL = "") {
  const serve = ["serve", "--port", "0", "--data", server.dataFolder, ...words];
  const { status, stderr } = await viewproof(serve, { env: { DATABASE_URL } });
  expect({ status, stderr }).toEqual({ status: 2, stderr: expect.stringMatching(message) });
  expect(stderr).not.toMatch(/^\s+at /m);
  return stderr;
}

describe("HTTP", () => http(server));

test("where sign-up is open, a stranger's first project gets a team of their own", async () => {
  const stranger = await new Account(server).signUp("Stranger");
  const { body } = await stranger.call("/api/projects", { name: "mine", files: [] });
  expect(body.team).toMatchObject({ name: "Stranger", role: "owner" });
  expect((await stranger.call("/api/account")).body.teams).toEqual([body.team]);
  expect((await server.call(`/api/projects/${body.id}`)).status).toBe(404);
});

test("a second server on the same data folder is refused, and the first carries on", async () => {
  await expectRefusal([], /in use by another server \(process \d+\)/);
  expect((await server.call("/api/projects", { name: "a", files: [] })).status).toBe(201);
});

test("a port that is taken or impossible is refused", async () => {
  await expectRefusal(["--port", new URL(server.url).port], /already in use/);
  await expectRefusal(["--port", "70000"], /0 to 65535/);
});

test("listening beyond loopback is refused unless the server is told its address", async () => {
  await expectRefusal(["--host", "127.0.0.2"], /needs VIEWPROOF_URL/);
  await expectRefusal(["--host", "everywhere"], /Give an IP address/);
});

test("a folder that is missing or is a file is refused", async () => {
  await expectRefusal([join(server.dataFolder, "missing")], /does not exist/);
  await expectRefusal([import.meta.filename], /is a file/);
  await expectRefusal(["--data", import.meta.filename], /Cannot write to the data folder/);
});

test("a database that cannot be used is refused, without showing its password", async () => {
  await expectRefusal([], /must look like postgresql/, "mysql://127.0.0.1/a");
  // The test's own server listens there, and speaks no PostgreSQL.
  const url = `postgresql://user:hunter2@${new URL(server.url).host}/a`;
  expect(await expectRefusal([], /Cannot use PostgreSQL/, url)).not.toContain("hunter2");
});

test("data from another version of PostgreSQL is refused, and not opened", async () => {
  expect(await server.stop("SIGINT")).toBe(0);
  const file = join(server.dataFolder, "pglite/cluster/PG_VERSION");
  const version = readFileSync(file);
  onTestFinished(() => writeFileSync(file, version));
  writeFileSync(file, "9\n");
  await expectRefusal([], /another release of Viewproof/);
});
