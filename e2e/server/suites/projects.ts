import { randomBytes } from "node:crypto";
import { Client } from "pg";
import { expect, onTestFinished, test } from "vitest";
import { LIMITS } from "@/lib/files/limits";
import { openPostgres } from "@/lib/server/database/postgres";
import { HOSTILE_LINE, HOSTILE_PATH } from "../../hostile-text";
import { ServerProcess } from "../../server-process";
import type { Deployment } from "../databases";

const text = (path, content) => ({ path, content, encoding: "utf8" });
const binary = (path, bytes) => ({ path, content: Buffer.from(bytes).toString("base64"), encoding: "base64" });
const refusal = (status, code, words) => ({
  status,
  body: { error: { code, message: expect.stringContaining(words) } },
});

export function projects(deployment: Deployment): void {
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

  test("any two revisions can be compared, in either order, a page at a time", async () => {
    const project = await create(text("a", "1"), text("b", "1"), text("same", "1"));
    await project.save(1, { write: [text("a", "2")] });
    await project.save(2, { write: [binary("c", [0])], remove: ["b"] });
    const changes = async (to, query = "") => (await server.call(`${project.revisions}/${to}/changes?${query}`)).body;
    const side = (content) => ({ content, encoding: "utf8" });

    expect((await changes(2)).items).toEqual([{ path: "a", before: side("1"), after: side("2") }]);
    expect((await changes(1)).items).toMatchObject([{ before: null }, { before: null }, { before: null }]);
    const first = await changes(1, "from=3&limit=2");
    expect([...first.items, ...(await changes(1, `from=3&cursor=${first.next}`)).items]).toEqual([
      { path: "a", before: side("2"), after: side("1") },
      { path: "b", before: null, after: side("1") },
      { path: "c", before: { content: "AA==", encoding: "base64" }, after: null },
    ]);
    expect((await changes(1, "from=4")).error.code).toBe("not_found");
  });

  test("restoring adds a revision, and never over one that was not seen", async () => {
    const project = await create(text("a", "1"), text("b", "1"));
    await project.save(1, { write: [text("a", "2"), text("c", "2")], remove: ["b"] });
    const restore = (base) => server.call(`${project.revisions}/1/restoration`, { base });
    expect(await restore(1)).toEqual(refusal(409, "stale_base", "not the project's latest"));
    await restore(2);
    expect(await project.files(3)).toEqual([text("a", "1"), text("b", "1")]);
    const { items } = (await server.call(project.revisions)).body;
    expect(items.map(({ message }) => message)).toEqual(["Restore revision 1", "Change a and 2 other files", ""]);
  });

  test("a search finds by name, view, owner and tag, within the caller's teams, and takes no pattern", async () => {
    const teamId = (await server.call("/api/teams", { name: "Search" })).body.id;
    const editor = await server.addAccount("editor", { name: "Data science", teamId });
    const view = (name) => text("views.py", `@batch_feature_view()\ndef ${name}(): ...`);
    await create(view("user_spend"));
    const fraud = (await editor.call("/api/projects", { name: "Fraud", files: [view("user_spend")] })).body;
    await server.call("/api/projects", { name: HOSTILE_LINE, files: [view("userxspend")], teamId });
    await editor.call(`/api/projects/${fraud.id}`, { tags: ["Risk", "risk "] }, { method: "PATCH" });
    const found = async (query) =>
      (await editor.call(`/api/projects?${new URLSearchParams(query)}`)).body.items.map(({ name }) => name);

    expect(await found({})).toEqual([HOSTILE_LINE, "Fraud"]);
    for (const query of [
      { view: "USER_sp" },
      { owner: "science" },
      { owner: editor.email },
      { tag: "risk" },
      { search: "fra risk spend" },
    ]) {
      expect(await found(query), JSON.stringify(query)).toEqual(["Fraud"]);
    }
    for (const search of ["%", "\\", HOSTILE_LINE]) expect(await found({ search }), search).toEqual([HOSTILE_LINE]);
    expect(await found({ view: "fraud" })).toEqual([]);

    const save = (base, file) => editor.call(`/api/projects/${fraud.id}/revisions`, { base, write: [file] });
    await save(1, view("clicks"));
    await save(2, text("other.py", ""));
    expect([await found({ view: "user_spend" }), await found({ view: "clicks" })]).toEqual([[], ["Fraud"]]);
  });

  test("a case is listed, read, written and removed by its path, and a bad one is refused", async () => {
    const project = await create(
      text("rows.csv", "a\n1\n"),
      text("broken.case.yaml", "format: 1\nview: a\nmethod: no\n"),
    );
    const cases = `/api/projects/${project.id}/cases`;
    const path = `${HOSTILE_PATH}.case.yaml`;
    const own = `${cases}/${encodeURIComponent(path)}`;
    const content = "format: 1\nview: spend\ninputs: {rows: {file: ../rows.csv}}\n";
    const put = (url, body) => server.call(url, { base: 1, content, ...body }, { method: "PUT" });

    expect(await put(own, { content: "format: 2" })).toEqual(refusal(400, "invalid", `${path}:1`));
    expect(await put(own, { content: content.replace("rows.csv", "no.csv") })).toEqual(
      refusal(400, "invalid", "no.csv"),
    );
    expect(await put(`${cases}/views.py`)).toEqual(refusal(400, "invalid", ".case.yaml"));
    expect((await put(`${cases}/..%2Fout.case.yaml`, { content: "format: 1\nview: a" })).status).toBe(400);
    expect((await put(own)).body.number).toBe(2);

    expect((await server.call(cases)).body.items).toEqual([
      { path, view: "spend", function: null, dataFiles: ["rows.csv"] },
      { path: "broken.case.yaml", view: "a", function: null, dataFiles: [] },
    ]);
    expect((await server.call(`${cases}/broken.case.yaml`)).body.problems).toMatchObject([{ line: 3 }]);
    expect((await server.call(`${own}?base=2`, undefined, { method: "DELETE" })).body.number).toBe(3);
    expect((await server.call(own)).status).toBe(404);
    expect((await server.call(`${own}?revision=2`)).body).toMatchObject({ content, problems: [] });
  });

  if (!isPostgres) return;

  test("equal contents are stored once, until the last project that has them is deleted", async () => {
    const content = "stored once";
    const projects = [await create(text("a", content), text("b", content)), await create(text("d", content))];
    await projects[0].save(1, { write: [text("c", content)] });
    const copies = async () =>
      (await deployment.postgres.query(`SELECT FROM "Blob" WHERE content = '${content}'`)).rowCount;
    for (const { id } of projects) {
      expect(await copies()).toBe(1);
      await server.call(`/api/projects/${id}`, undefined, { method: "DELETE" });
    }
    expect(await copies()).toBe(0);
  });

  test("a change to a project that is being deleted is a conflict, and no fault", async () => {
    const { id } = await create();
    const rival = new Client(deployment.postgres.url);
    onTestFinished(() => rival.end());
    await rival.connect();
    await rival.query(`BEGIN; DELETE FROM "Project" WHERE id = '${id}'`);
    const renaming = server.call(`/api/projects/${id}`, { name: "late" }, { method: "PATCH" });
    const waiting = async () => (await rival.query("SELECT FROM pg_locks WHERE NOT granted")).rowCount;
    await expect.poll(waiting, { timeout: 60_000 }).toBe(1);
    await rival.query("COMMIT");
    expect(await renaming).toEqual(refusal(409, "conflict", "deleted"));
  });

  test("a database with another encoding, or a schema that would be passed over, is refused", async () => {
    const { url, query } = deployment.postgres;
    await query("CREATE DATABASE latin ENCODING 'LATIN1' TEMPLATE template0");
    await expect(openPostgres(url.replace(/postgres$/, "latin"), [])).rejects.toThrow("encoding is LATIN1");
    await expect(openPostgres(`${url}?schema=other`, [])).rejects.toThrow("takes no schema");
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
    const statusOf = async (page) => (await server.owner.send(page)).status;
    expect([await statusOf("/examples/fraud-detection"), await statusOf("/projects")]).toEqual([200, 500]);
    deployment.postgres.start();
    expect(await project.files()).toEqual([text("a", "1")]);
    await expect.poll(() => server.output).toContain('"level":"error","message":"console"');
    expect(server.output, "a stack outside JSON").not.toMatch(/^\s+at /m);
  });
}
