import { existsSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gunzipSync, gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import { Account } from "../account";
import { folderOf, viewproof } from "../command";
import { copyEmptyCluster } from "../empty-cluster";
import { HOSTILE_LINE, HOSTILE_PATH } from "../hostile-text";
import { hasPostgres, startPostgres } from "../postgres-process";
import { ServerProcess } from "../server-process";

const FIXTURE = join(import.meta.dirname, "../formats/backup-1.jsonl.gz");
const FIXTURE_LINK = "695ed5a58f0f061236bdd9a8988cd9b9f478354df8ee434a";

function newServer(DATABASE_URL = "") {
  const server = new ServerProcess({ env: { DATABASE_URL } });
  onTestFinished(() => server.dispose());
  const run = (...words) => viewproof([...words, "--data", server.dataFolder], { env: { DATABASE_URL } });
  return { server, run };
}

const refusal = (words) => ({ status: 2, stderr: expect.stringContaining(words) });
const rowsOf = (file) => gunzipSync(readFileSync(file)).toString().split("\n").slice(1).sort();

test("a backup of format 1 is restored, and a damaged or newer one leaves nothing behind", async () => {
  const { server, run } = newServer();
  const file = join(folderOf({}), "backup");
  const text = gunzipSync(readFileSync(FIXTURE)).toString();
  for (const [content, words] of [
    ["format: 1\n", "a whole backup"],
    [gzipSync(text.replace('"format":1', '"format":2')), "newer release"],
    [gzipSync(text.replace('"migrations":[', '"migrations":["later",')), "newer release"],
    [gzipSync(text.replace('["end"]\n', "")), "it stops short"],
  ]) {
    writeFileSync(file, content);
    expect(await run("restore", file)).toMatchObject(refusal(words));
  }
  expect(await run("restore", FIXTURE)).toMatchObject({ status: 0 });

  const editor = new Account(await server.start());
  await editor.call("/api/auth/sign-in", { email: "editor@example.com", password: "a backup of format 1" });
  const [project] = (await editor.call("/api/projects?view=user_spend")).body.items;
  expect(project).toMatchObject({ name: "fraud", tags: ["risk"], latestRevision: 3, team: { role: "editor" } });
  expect((await editor.call(`/api/projects/${project.id}/revisions/1`)).body.files).toEqual([
    { path: "data.bin", content: "AP8=", encoding: "base64" },
    { path: "views.py", content: "@batch_feature_view()\ndef user_spend(): ...\n", encoding: "utf8" },
  ]);
  expect((await editor.call(`/api/projects/${project.id}/revisions`, { base: 3 })).status).toBe(201);
  const review = `/api/projects/${project.id}/reviews/1`;
  expect((await editor.call(review)).body.cases).toMatchObject([{ path: "a.case.yaml", state: "accepted" }]);
  expect((await editor.call(`${review}/threads/1/comments`, { text: "Because." })).status).toBe(201);
  expect((await editor.call(`${review}/threads`)).body.items).toMatchObject([
    { comments: [{ text: "Why?" }, { text: "Because." }] },
  ]);
  expect((await new Account(server).call("/api/links/open", { secret: FIXTURE_LINK })).status).toBe(200);
});

test.skipIf(!hasPostgres)("a running server's data moves from embedded to PostgreSQL, row for row", async () => {
  const folder = folderOf({});
  const [first, second] = [join(folder, "first"), join(folder, "second")];
  const from = newServer();
  expect(await from.run("backup", first)).toMatchObject(refusal("holds no database"));
  await copyEmptyCluster(from.server.dataFolder);
  // It brings a review, a thread and a link.
  expect(await from.run("restore", FIXTURE)).toMatchObject({ status: 0 });
  const robot = await (await (await from.server.start()).addAccount("editor")).withToken();
  const bytes = Buffer.from(Array.from({ length: 3_000_000 }, (_, at) => at % 251));
  const files = [
    { path: HOSTILE_PATH, content: bytes.toString("base64"), encoding: "base64" },
    { path: "empty", content: "", encoding: "utf8" },
  ];
  const project = (await robot.call("/api/projects", { name: `${HOSTILE_LINE}\u2028["end"]`, files })).body;
  const revision = `/api/projects/${project.id}/revisions/1`;

  expect(await from.run("backup", first)).toMatchObject({ status: 0 });
  expect(await from.run("backup", first)).toMatchObject(refusal("exists already"));
  expect(await from.run("backup", join(folder, "no/file"))).toMatchObject(refusal("No backup was written"));
  expect(await from.run("restore", first)).toMatchObject(refusal("in use by another server"));
  expect(statSync(first).mode & 0o777).toBe(0o600);
  expect(rowsOf(first).join()).not.toContain(/=(\w+)\./.exec(from.server.owner.cookie)[1]);
  const saved = await robot.call(revision);

  const postgres = await startPostgres();
  onTestFinished(postgres.dispose);
  // As PostgreSQL advises: a schema that is named after the user comes before `public`.
  await postgres.query("CREATE SCHEMA viewproof");
  const to = newServer(postgres.url);
  expect(await to.run("backup", second)).toMatchObject(refusal("holds nothing"));
  expect(existsSync(second)).toBe(false);
  expect(await to.run("restore", first)).toMatchObject({ status: 0 });
  expect(await to.run("restore", first)).toMatchObject(refusal("is not empty"));
  expect(await to.run("backup", second)).toMatchObject({ status: 0 });
  expect(rowsOf(second).join("\n") === rowsOf(first).join("\n")).toBe(true);

  const moved = new Account(await to.server.start(), robot.token);
  expect(await moved.call(revision)).toEqual(saved);
  expect((await moved.call("/api/projects", { name: "next", files: [] })).status).toBe(201);
});
