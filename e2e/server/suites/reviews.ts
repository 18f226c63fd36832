import { mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { CASE, SPEND } from "@/lib/review/for-tests";
import type { Account } from "../../account";
import { folderOf, viewproof } from "../../command";
import { FIRST_TEAM } from "../../server-process";
import type { Deployment } from "../databases";

const encoded = (edits = {}) =>
  Object.entries({ ...SPEND, ...edits }).flatMap(([path, content]) => (content === null ? [] : [{ path, content }]));
const expecting = (total) => ({ [CASE]: SPEND[CASE].replace("1.5", total) });
const refusal = (status, words) => ({ status, body: { error: { message: expect.stringContaining(words) } } });

export function reviews({ server, isPostgres }: Deployment): void {
  let [author, reviewer, other]: Account[] = [];
  const requireReview = (requiresReview) =>
    server.call(`/api/teams/${FIRST_TEAM}`, { requiresReview }, { method: "PATCH" });
  beforeAll(async () => {
    [author, reviewer, other] = await Promise.all(
      ["editor", "reviewer", "editor"].map((role) => server.addAccount(role)),
    );
    await requireReview(true);
  });
  afterAll(() => requireReview(false).then(() => {}));

  async function create() {
    const { id } = (await author.call("/api/projects", { name: "demo", files: encoded() })).body;
    const api = `/api/projects/${id}`;
    const at = (review) => `${api}/reviews/${review.number}`;
    return {
      id,
      api,
      at,
      async push(edits, more = {}, by = author) {
        const { status, body } = await by.call(`${api}/pushes`, { files: encoded(edits), ...more });
        expect(status, body.error?.message).toBe(201);
        return body.review;
      },
      judge: (by, review, decision) =>
        by.call(`${at(review)}/verdicts`, { path: CASE, hash: review.cases[0].hash, decision }),
      complete: (review) => author.call(`${at(review)}/completion`, { revision: review.revision, base: review.base }),
      states: async (edits) =>
        (await author.call(`${api}/standing`, { files: encoded(edits) })).body.cases.map(({ state }) => state),
      inbox: async (by) => (await by.call("/api/inbox")).body.items.find(({ project }) => project.id === id),
    };
  }

  test("an acceptance lapses when the case or a file that it depends on changes, and for no other file", async () => {
    const { push, judge, states } = await create();
    const review = await push(expecting(7), { claims: [{ path: CASE, result: "passed" }] });
    expect(review.cases).toMatchObject([{ path: CASE, kind: "changed", state: "pending", claim: "passed" }]);
    await judge(reviewer, review, "accepted");

    const newCode = { ...expecting(7), "spend.py": `${SPEND["spend.py"]}# more` };
    expect(await states({ ...expecting(7), "notes.md": "more" })).toEqual(["accepted"]);
    expect(await states(expecting(8))).toEqual(["lapsed"]);
    expect(await states({ [CASE]: null })).toEqual(["lapsed"]);
    expect(await push(newCode)).toMatchObject({ number: 1, cases: [{ state: "lapsed", claim: null }] });
    expect(await judge(reviewer, review, "accepted")).toMatchObject(refusal(409, "changed since you looked"));
  });

  test("a rejection outweighs an acceptance until its reviewer takes it back", async () => {
    const { push, judge, complete } = await create();
    const review = await push(expecting(7));
    await judge(reviewer, review, "rejected");
    expect((await judge(other, review, "accepted")).body.cases[0].state).toBe("rejected");
    expect(await complete(review)).toMatchObject(refusal(409, "1 case"));
    expect((await judge(reviewer, review, "accepted")).body.cases[0].state).toBe("accepted");
  });

  test("where review is required no author can accept, whoever pushed their work", async () => {
    const { api, push, judge, states } = await create();
    const own = refusal(403, "you are an author");
    expect(await judge(author, await push(expecting(7)), "accepted")).toMatchObject(own);
    expect(await judge(author, await push(expecting(7), { branch: "copy" }, other), "accepted")).toMatchObject(own);
    const named = await push(expecting(8), { branch: "ci", coauthors: [reviewer.email.toUpperCase()] });
    expect(await judge(reviewer, named, "accepted")).toMatchObject(own);

    const saved = await server.call(`${api}/revisions`, { base: named.revision, write: encoded(expecting(9)) });
    const requested = await other.call(`${api}/reviews`, { revision: saved.body.number, branch: "ide" });
    expect(await judge(server.owner, requested.body, "accepted")).toMatchObject(own);

    await requireReview(false);
    await judge(server.owner, requested.body, "accepted");
    expect(await states(expecting(9))).toEqual(["accepted"]);
    await requireReview(true);
    expect(await states(expecting(9))).toEqual(["pending"]);
  });

  test("verdicts follow a change into the main branch, whose completion ends the reviews that it holds", async () => {
    const { at, push, judge, complete, states } = await create();
    const [merged, rival] = [await push(expecting(7), { branch: "a" }), await push(expecting(8), { branch: "b" })];
    await judge(reviewer, merged, "accepted");
    await judge(reviewer, rival, "accepted");
    const main = await push({ ...expecting(7), "notes.md": "more" }, { branch: "main" });

    expect((await complete(main)).body.state).toBe("completed");
    expect((await author.call(at(merged))).body.state).toBe("completed");
    expect((await author.call(at(rival))).body).toMatchObject({ base: main.revision, cases: [{ state: "lapsed" }] });
    expect(await states(expecting(7))).toEqual([]);
    expect(await states({})).toEqual(["pending"]);
  });

  test("pushes at once are all kept, each in its branch's review", async () => {
    const { push } = await create();
    const reviews = await Promise.all([2, 3, 4, 5].map((total) => push(expecting(total), { branch: `b${total}` })));
    expect(reviews.map(({ number }) => number).sort()).toEqual([1, 2, 3, 4]);
    expect(reviews.map(({ revision }) => revision).sort()).toEqual([2, 3, 4, 5]);
  });

  test("the inbox has a review for whoever's turn it is, and the trail has every step", async () => {
    const { id, at, push, judge, complete, inbox } = await create();
    const first = await push(expecting(7));
    expect([await inbox(author), await inbox(reviewer)]).toMatchObject([undefined, { toJudge: 1 }]);
    const anchor = { kind: "cell", path: CASE, side: "after", table: "expected", row: 1, column: "total" };
    const text = '<img src=x onerror=alert(1)> \'); DROP TABLE "Comment"; --\n\u202e';
    const thread = (await reviewer.call(`${at(first)}/threads`, { anchor, text })).body;
    expect(thread).toMatchObject({ anchor, comments: [{ text, author: { id: reviewer.id } }] });
    await judge(reviewer, first, "rejected");
    expect([await inbox(author), await inbox(reviewer)]).toMatchObject([{ toMend: 1, toAnswer: 1 }, undefined]);

    await author.call(`${at(first)}/threads/${thread.id}/comments`, { text: "Mended." });
    const second = await push(expecting(8));
    expect([await inbox(author), await inbox(reviewer)]).toMatchObject([undefined, { toJudge: 1, toAnswer: 1 }]);
    await reviewer.call(`${at(first)}/threads/${thread.id}`, { isResolved: true }, { method: "PATCH" });
    await judge(reviewer, second, "accepted");
    expect([await inbox(author), await inbox(reviewer)]).toMatchObject([{ toComplete: true }, undefined]);
    await complete(second);

    const trail = await author.call(`/api/teams/${FIRST_TEAM}/events?projectId=${id}&subjectId=${first.id}`);
    expect(
      trail.body.items
        .map(({ action }) => action.replace("review.", ""))
        .reverse()
        .join(" "),
    ).toBe("opened commented rejected commented updated resolved accepted completed");
  });

  test("a thread belongs to its own project, and to a file that is there", async () => {
    const [mine, theirs] = [await create(), await create()];
    const [review] = [await mine.push(expecting(7)), await theirs.push(expecting(7))];
    const start = (path, text = "Why?") =>
      reviewer.call(`${mine.at(review)}/threads`, { anchor: { kind: "line", path, side: "after", line: 1 }, text });
    expect(await start("gone.py")).toMatchObject(refusal(400, "has no file"));
    expect(await start("spend.py", "a\0b")).toMatchObject(refusal(400, "NUL"));
    const { id } = (await start("spend.py")).body;
    expect((await reviewer.call(`${theirs.at(review)}/threads/${id}/comments`, { text: "x" })).status).toBe(404);
  });

  test.skipIf(isPostgres)("push and pull lose no one's work", async () => {
    const env = { VIEWPROOF_TOKEN: (await author.withToken()).token, VIEWPROOF_PROJECT: "", VIEWPROOF_BRANCH: "" };
    const [first, second] = [folderOf(SPEND), join(folderOf({}), "new")];
    const run = (...words) => viewproof(words, { env });
    const read = (folder, path) => readFileSync(join(folder, path), "utf8");

    const address = /http\S+/.exec((await run("push", first, "--project", server.url)).stdout)[0];
    expect(await run("pull", second, "--project", address)).toMatchObject({ status: 0 });
    expect(read(second, CASE)).toBe(SPEND[CASE]);

    rmSync(join(first, CASE));
    writeFileSync(join(first, "notes.md"), "first");
    expect((await run("push", first, "--no-run")).stdout).toContain(`${CASE} (deleted): waiting for review`);

    writeFileSync(join(second, "notes.md"), "second");
    mkdirSync(join(second, "own"));
    writeFileSync(join(second, "own/kept.md"), "kept");
    const unseen = { status: 2, stderr: expect.stringContaining("has not seen revision 2") };
    expect(await run("push", second, "--no-run")).toMatchObject(unseen);
    expect(await run("pull", second)).toMatchObject({ status: 2, stderr: expect.stringContaining("  notes.md\n") });
    expect([read(second, "notes.md"), read(second, CASE)]).toEqual(["second", SPEND[CASE]]);

    const forced = await run("pull", second, "--force");
    expect(forced.stdout).toContain(`Removed ${CASE}\nWrote notes.md\n`);
    expect([read(second, "notes.md"), read(second, "own/kept.md")]).toEqual(["first", "kept"]);

    const refused = await viewproof(["status", first], { env: { ...env, VIEWPROOF_TOKEN: "wrong" } });
    expect(refused).toMatchObject({ status: 2, stderr: expect.stringContaining("token") });
  });

  test.skipIf(isPostgres)("an accepted case that fails holds status, and one that passes can complete", async () => {
    const { id, push, judge, states } = await create();
    const token = (await author.withToken()).token;
    const env = { VIEWPROOF_TOKEN: token, VIEWPROOF_PROJECT: `${server.url}/p/${id}`, VIEWPROOF_BRANCH: "" };
    async function runAccepted(error, command, ...options) {
      const edits = {
        "spend.py": "def fail():\n    raise ValueError('boom')\n",
        [CASE]: `function: spend.fail\nerror: ${error}\n`,
      };
      await judge(reviewer, await push(edits), "accepted");
      return { ...(await viewproof([command, folderOf({ ...SPEND, ...edits }), ...options], { env })), edits };
    }

    expect(await runAccepted("bang", "status")).toMatchObject({ status: 1, lastLine: "1 of 1 changed case accepted" });
    const completed = await runAccepted("boom", "push", "--complete");
    expect(completed).toMatchObject({ status: 0, lastLine: "Revision 3 is now the accepted one." });
    expect(await states(completed.edits)).toEqual([]);
  });
}
