import { randomBytes } from "node:crypto";
import { Client } from "pg";
import { expect, onTestFinished, test } from "vitest";
import { LIMITS } from "@/lib/files/limits";
import { ServerProcess } from "../server-process";
import { onEachDatabase } from "./databases";

const text = (path, content) => ({ path, content, encoding: "utf8" });
const binary = (path, bytes) => ({ path, content: Buffer.from(bytes).toString("base64"), encoding: "base64" });
const refusal = (status, code, words) => ({
  status,
  body: { error: { code, message: expect.stringContaining(words) } },
});

onEachDatabase((deployment) => {
  const { server, isPostgres } = deployment;

  async function create(...files) {
    const { status, body } = await server.call("/api/projects", { name: "demo", files });
    expect(status).toBe(201);
    const revisions = `/api/projects/${body.id}/revisions`;
    return {
      ...body,
      revisions,
      save: (base, edits) => server.call(revisions, { base, ...edits }),
      files: async (number = "latest") => (await server.call(`${revisions}/${number}`)).body.files,
    };
  }

  test("a save adds a revision, and leaves the earlier one as it was", async () => {
    const first = [text("a.py", "1"), text("b/c.py", "2"), text("d.py", "3")];
    const project = await create(...first);
    const saved = await project.save(1, { write: [text("a.py", "4"), text("e.py", "2")], remove: ["d.py"] });

    expect(saved).toMatchObject({ status: 201, body: { number: 2, url: `/p/${project.id}/r/2` } });
    expect(await project.files()).toEqual([text("a.py", "4"), text("b/c.py", "2"), text("e.py", "2")]);
    expect(await project.files(1)).toEqual(first);
    expect((await server.call(`/api/projects/${project.id}`)).body).toMatchObject({ name: "demo", latestRevision: 2 });
  });

  test("every byte comes back: NUL, a byte-order mark, CRLF, no UTF-8, nothing", async () => {
    const files = [
      binary("all.bin", [...Array(256).keys()]),
      text("empty", ""),
      binary("nothing.txt", "a\0b"),
      text("windows.csv", "\uFEFFa,b\r\n9007199254740993,\\x00\r\n"),
      text("データ/😀.py", "é"),
    ];
    expect(await (await create(...files)).files()).toEqual(files);
  });

  test("a name and a path stay text", async () => {
    const name = `'); DROP TABLE "Project"; -- <b>$1`;
    const files = [text("'; -- %_$1.py", "x")];
    const { body } = await server.call("/api/projects", { name, files });
    expect((await server.call(`/api/projects/${body.id}/revisions/1`)).body).toMatchObject({
      project: { name },
      files,
    });
  });

  test("a time is the real instant, whatever the zones of the server and the database", async () => {
    const before = Date.now();
    const created = Date.parse((await create()).createdAt);
    expect(created).toBeGreaterThanOrEqual(before);
    expect(created).toBeLessThanOrEqual(Date.now());
  });

  test("a save to anything but the latest revision is refused, and writes nothing", async () => {
    const project = await create(text("a", "1"));
    await project.save(1, { write: [text("a", "2")] });
    for (const base of [1, 3]) {
      expect(await project.save(base, { write: [text("a", "late")] })).toEqual(refusal(409, "stale_base", "merge"));
    }
    expect(await project.files()).toEqual([text("a", "2")]);
  });

  test("of twenty rival saves exactly one wins", async () => {
    const project = await create();
    const saves = await Promise.all([...Array(20).keys()].map((n) => project.save(1, { write: [text("a", `${n}`)] })));
    const statuses = saves.map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([201, ...Array(19).fill(409)]);
    expect(await project.files()).toEqual([text("a", `${statuses.indexOf(201)}`)]);
  });

  test("projects that share new contents, in any order, can be saved at once", async () => {
    const contents = Array.from({ length: 50 }, () => randomBytes(8).toString("hex"));
    const trees = [...Array(20).keys()].map((n) =>
      (n % 2 ? contents : contents.toReversed()).map((content, index) => text(`${index + 10}`, content)),
    );
    const projects = await Promise.all(trees.map((files) => create(...files)));
    expect(await Promise.all(projects.map((project) => project.files()))).toEqual(trees);
  });

  test("history comes newest first, a page at a time", async () => {
    const project = await create();
    for (const base of [1, 2, 3]) await project.save(base, { write: [text("a", `${base}`)] });
    const page = async (query) => {
      const { items, next } = (await server.call(`${project.revisions}?${query}`)).body;
      return [items.map(({ number }) => number), next];
    };
    expect(await page("limit=2")).toEqual([[4, 3], "3"]);
    expect(await page("limit=2&cursor=3")).toEqual([[2, 1], null]);
    expect(await server.call(`${project.revisions}?limit=0`)).toEqual(refusal(400, "invalid", "limit"));
  });

  test("what does not exist is not found, however it is spelled", async () => {
    const { revisions } = await create();
    const projects = ["0".repeat(32), "%00", "'"].map((id) => `/api/projects/${id}`);
    for (const path of [...projects, ...["2", "0", "1.5", "x", "99999999999"].map((n) => `${revisions}/${n}`)]) {
      expect(await server.call(path), path).toEqual(refusal(404, "not_found", ""));
    }
  });

  test("a save that would make a bad tree is refused whole", async () => {
    const project = await create(text("a/b", "1"));
    for (const path of ["../x", "/x", "a", "A/c", "a/b/c", "x\0", ".git/config"]) {
      const saved = await project.save(1, { write: [text("fine", ""), text(path, "")] });
      expect(saved, path).toEqual(refusal(400, "invalid", ""));
    }
    expect(await project.files()).toEqual([text("a/b", "1")]);
  });

  test("a project may have as many files as the limit, and no more", async () => {
    const project = await create(...Array.from({ length: LIMITS.files }, (_, n) => text(`${n}`, `${n}`)));
    expect(await project.save(1, { write: [text("extra", "")] })).toEqual(refusal(413, "too_large", "10001 files"));
    expect(await project.files()).toHaveLength(LIMITS.files);
  });

  test("a file may be as large as the limit, and a project's size counts its earlier files", async () => {
    const content = randomBytes(LIMITS.fileBytes / 2).toString("hex");
    const project = await create(text("a", content));
    expect((await project.files())[0].content === content).toBe(true);
    expect(await project.save(1, { write: [text("a", `${content}x`)] })).toEqual(refusal(413, "too_large", "16 MiB"));
    const write = [text("b", content), text("c", content), text("d", content), text("e", "x")];
    expect(await project.save(1, { write })).toEqual(refusal(413, "too_large", "64 MiB"));
  });

  test.for(["SIGTERM", "SIGKILL"])("every acknowledged save outlives %s in the midst of saving", async (signal) => {
    const project = await create();
    let acknowledged = 1;
    let stopped: Promise<unknown> | undefined;
    for (;;) {
      const saving = project.save(acknowledged, { write: [text("a", `${acknowledged + 1}`)] });
      if (acknowledged === 10) stopped = server.stop(signal);
      if ((await saving.catch(() => undefined))?.status !== 201) break;
      acknowledged++;
    }
    expect(await stopped).toBe(signal === "SIGTERM" ? 0 : null);
    await server.start();
    for (let number = 2; number <= acknowledged; number++) {
      expect(await project.files(number)).toEqual([text("a", `${number}`)]);
    }
  });

  if (!isPostgres) return;

  test("equal contents are stored once", async () => {
    const content = "stored once";
    await (await create(text("a", content), text("b", content))).save(1, { write: [text("c", content)] });
    await create(text("d", content));
    const client = new Client(deployment.postgres.url);
    await client.connect();
    onTestFinished(() => client.end());
    expect((await client.query(`SELECT 1 FROM "Blob" WHERE content = $1`, [Buffer.from(content)])).rowCount).toBe(1);
  });

  test("two servers share one database", async () => {
    const other = new ServerProcess({ env: { DATABASE_URL: deployment.postgres.url } });
    onTestFinished(() => other.dispose());
    await other.start();
    const project = await create();
    await other.call(project.revisions, { base: 1, write: [text("a", "from the other")] });
    expect(await project.files()).toEqual([text("a", "from the other")]);
  });

  test("the server says when the database is down, and carries on when it is back", async () => {
    const project = await create(text("a", "1"));
    deployment.postgres.stop();
    expect(await server.call("/api/health")).toEqual(refusal(503, "unavailable", "database"));
    expect(await project.save(1, {})).toEqual(refusal(503, "unavailable", "database"));
    deployment.postgres.start();
    expect(await project.files()).toEqual([text("a", "1")]);
  });
});
