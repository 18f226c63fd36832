import { expect, test } from "vitest";
import { Account } from "../../account";
import { FIRST_TEAM } from "../../server-process";
import type { Deployment } from "../databases";

const view = (name: string, imports = "") => `${imports}\n@batch_feature_view(features=[])\ndef ${name}(): pass\n`;
const asFiles = (texts) => Object.entries(texts).map(([path, content]) => ({ path, content }));
const refusal = (status, words) => ({ status, body: { error: { message: expect.stringContaining(words) } } });

const CASE = "spend.case.yaml";
const FILES = {
  "payroll.case.yaml": "view: payroll\n",
  "payroll.py": view("payroll"),
  "rates.py": "RATE = 2\n",
  "rows.csv": "id\n9007199254740993\n",
  "salaries.csv": "salary\n1\n",
  [CASE]: "view: spend\nevents: {file: rows.csv}\n",
  "spend.py": view("spend"),
};
const NEEDED = ["rows.csv", CASE, "spend.py"];

export function links({ server }: Deployment): void {
  const open = (link, visitor = new Account(server)) =>
    visitor.call("/api/links/open", { secret: link.url.split("#")[1] });

  async function seenThrough(link) {
    return Object.fromEntries((await open(link)).body.files.map(({ path, content }) => [path, content]));
  }

  async function create(files: object = FILES, name = "shop") {
    const { id } = (await server.call("/api/projects", { name, files: asFiles(files) })).body;
    const links = `/api/projects/${id}/links`;
    let base = 1;
    return {
      id,
      links,
      share: async (terms, author = server.owner) => (await author.call(links, { audience: "anyone", ...terms })).body,
      save: (write, remove = []) =>
        server.call(`/api/projects/${id}/revisions`, { base: base++, write: asFiles(write), remove }),
    };
  }

  test("a case link carries only what the case needs, and says what that is", async () => {
    const link = await (await create()).share({ casePath: CASE });
    expect(link.paths).toEqual(NEEDED);
    expect(await seenThrough(link)).toEqual(Object.fromEntries(NEEDED.map((path) => [path, FILES[path]])));
  });

  test("a pinned link stays at its revision, and a following one moves on", async () => {
    const project = await create();
    const following = await project.share({ follows: true });
    await project.save({ "new.py": "" }, ["salaries.csv"]);
    const pinned = await project.share({ revision: 1 });
    const { "salaries.csv": _, ...kept } = FILES;

    expect(await seenThrough(pinned)).toEqual(FILES);
    expect(await seenThrough(following)).toEqual({ ...kept, "new.py": "" });
    expect([(await open(pinned)).body.revision, (await open(following)).body.revision]).toEqual([1, 2]);
  });

  test("a following case link has the files that the case needs now, and no more for a slip", async () => {
    const project = await create();
    const link = await project.share({ casePath: CASE, follows: true });

    await project.save({ "spend.py": view("spend", "import rates"), [CASE]: "view: spend\n" });
    expect(Object.keys(await seenThrough(link))).toEqual(["rates.py", CASE, "spend.py"]);
    await project.save({ [CASE]: "view: [spend\n" });
    expect(Object.keys(await seenThrough(link))).toEqual(NEEDED);
    await project.save({}, [CASE]);
    expect(await open(link)).toMatchObject(refusal(404, "renamed or deleted"));
  });

  test("a link is refused for what is no saved case, and follows only from the latest revision", async () => {
    const project = await create();
    await project.save({ "late.case.yaml": "view: spend\n" });
    const share = (terms) => server.call(project.links, { audience: "anyone", ...terms });

    for (const casePath of ["spend.py", "late.case.yaml", `../${CASE}`, "\0.case.yaml", ""]) {
      expect(await share({ casePath, revision: 1 })).toMatchObject(refusal(404, "has no case at that path"));
    }
    expect(await share({ revision: 3 })).toMatchObject(refusal(404, "no revision 3"));
    expect(await share({ revision: 1, follows: true })).toMatchObject(refusal(409, "files of revision 2"));
    expect(await share({ seconds: 0 })).toMatchObject(refusal(400, "seconds"));
    expect((await server.call(project.links)).body.items).toEqual([]);
  });

  test("only the team learns where the project is", async () => {
    const project = await create();
    const link = await project.share({});
    expect(JSON.stringify(await open(link))).not.toContain(project.id);
    expect((await open(link, server.owner)).body.projectUrl).toBe(`/p/${project.id}`);
  });

  test("someone who leaves the team cannot go on reading its new work", async () => {
    const [project, editor] = await Promise.all([create(), server.addAccount("editor")]);
    const [following, pinned, forTeam] = await Promise.all(
      [{ follows: true }, {}, { audience: "team", follows: true }].map((terms) => project.share(terms, editor)),
    );
    expect((await open(following)).status).toBe(200);
    await server.call(`/api/teams/${FIRST_TEAM}/members/${editor.id}`, undefined, { method: "DELETE" });

    expect(await open(following)).toMatchObject(refusal(404, "has left the project's team"));
    expect((await open(forTeam, editor)).status).toBe(403);
    expect([(await open(pinned)).status, (await open(forTeam, server.owner)).status]).toEqual([200, 200]);
  });

  test("links are listed until revoked, and audited, and their secrets are told only once", async () => {
    const project = await create();
    const first = await project.share({ casePath: CASE, seconds: 3600 });
    const second = await project.share({ audience: "team", follows: true });
    const page = (await server.call(`${project.links}?limit=1`)).body;
    const nextPage = (await server.call(`${project.links}?limit=1&cursor=${page.next}`)).body;
    expect([...page.items, ...nextPage.items].map(({ id }) => id).sort()).toEqual([first.id, second.id].sort());
    expect(Math.round((Date.parse(first.expiresAt) - Date.parse(first.createdAt)) / 3_600_000)).toBe(1);

    await server.call(`${project.links}/${first.id}`, undefined, { method: "DELETE" });
    expect(await open(first)).toMatchObject(refusal(404, "was revoked"));
    const { items } = (await server.call(project.links)).body;
    expect(items).toMatchObject([{ id: second.id, audience: "team", follows: true, expiresAt: null }]);
    const events = (await server.call(`/api/teams/${FIRST_TEAM}/events?projectId=${project.id}`)).body.items;
    expect(events.slice(0, 3).map(({ summary }) => summary)).toEqual([
      `revoked a link to ${CASE}, at revision 1, for anyone who has it`,
      "made a link to the project, following the latest, for the team",
      `made a link to ${CASE}, at revision 1, for anyone who has it`,
    ]);

    for (const { url } of [first, second]) {
      expect(url).toMatch(/^\/s#[0-9a-f]{48}$/);
      expect(JSON.stringify([page, nextPage, events, server.output])).not.toContain(url.slice(3));
    }
  });

  test("hostile text in a name, a path or a secret stays text", async () => {
    const [name, casePath] = [`<script>'; DROP TABLE "Link"; --`, "a,{b}'; --/NULL.case.yaml"];
    const files = { NULL: "", [casePath]: "view: x\nevents: {file: ../NULL}\n" };
    const link = await (await create(files, name)).share({ casePath });

    expect((await open(link)).body).toMatchObject({ name, casePath, files: asFiles(files) });
    for (const secret of ["", "' OR ''='", "%", "\0"]) {
      expect(await open({ url: `#${secret}` })).toMatchObject(refusal(404, "no such link"));
    }
  });
}
