import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import type { Page } from "@playwright/test";
import { buildSync } from "esbuild";
import { expect, test } from "./fixtures";

// The store runs here without the IDE, on a page that has the server's origin and starts no kernel.
const [storeScript] = buildSync({
  entryPoints: [fileURLToPath(new URL("../../lib/store/open.ts", import.meta.url))],
  bundle: true,
  write: false,
  globalName: "stores",
}).outputFiles;

test.beforeEach(({ context }) =>
  context.route("/store.js", (route) => route.fulfill({ contentType: "text/javascript", body: storeScript.text })),
);

const DRAFT = { kind: "draft", example: "demo", url: "/", files: [{ path: "a", content: "saved", encoding: "utf8" }] };

/** Loads the page anew, opens the store, and gives the text of its file. */
async function open(page: Page, place: object = DRAFT): Promise<string> {
  await page.goto("/api/health");
  await page.addScriptTag({ url: "/store.js" });
  return page.evaluate(async (place) => {
    window.store = await stores.openStore(place);
    return new TextDecoder().decode(store.getState().files.get("a"));
  }, place);
}

const type = (page: Page, text: string) =>
  page.evaluate((text) => store.write("a", new TextEncoder().encode(text)), text);

/** Puts a record in the browser's database if one is given, and gives all that are there. */
function records(page: Page, added?: object): Promise<object[]> {
  return page.evaluate(async (added) => {
    const result = (request) =>
      new Promise((resolve) => request.addEventListener("success", () => resolve(request.result)));
    const unsaved = (await result(indexedDB.open("viewproof")))
      .transaction("unsaved", "readwrite")
      .objectStore("unsaved");
    if (added) unsaved.put(added);
    return result(unsaved.getAll());
  }, added);
}

test("unsaved work survives a reload, and then a closed tab", async ({ page, context }) => {
  await open(page);
  await type(page, "typed");
  expect(await open(page)).toBe("typed");
  await page.close();
  const tab = await context.newPage();
  await expect.poll(() => open(tab)).toBe("typed");
});

test("the last keystroke survives though the page leaves before the database has it", async ({ page }) => {
  await open(page);
  const note = await page.evaluate(() => {
    IDBTransaction.prototype.commit = IDBTransaction.prototype.abort;
    store.write("a", new TextEncoder().encode("last"));
    dispatchEvent(new PageTransitionEvent("pagehide"));
    return JSON.parse(Object.values(localStorage)[0]);
  });
  expect(note.format).toBe(1);
  expect(await open(page)).toBe("last");
  expect(await page.evaluate(() => localStorage.length)).toBe(0);
});

test("two tabs on one project each keep their own work", async ({ page, context }) => {
  await open(page);
  await type(page, "first");
  const tab = await context.newPage();
  expect(await open(tab)).toBe("saved");
  await type(tab, "second");
  expect([await open(page), await open(tab)]).toEqual(["first", "second"]);
});

test("a save leaves nothing behind on the draft, and later work follows the project", async ({ page }) => {
  await open(page);
  await type(page, "first");
  const { url } = await page.evaluate(() => store.save());
  await type(page, "second");
  expect(await open(page, { kind: "project", id: url.slice("/p/".length) })).toBe("second");
  expect(await open(page)).toBe("saved");
});

test("with the server down a save fails, says so, and keeps the work", async ({ page, server }) => {
  await open(page);
  await type(page, "typed");
  await server.stop();
  const result = await page.evaluate(() => store.save()).finally(() => server.start());
  expect(result).toEqual({ kind: "failed", message: expect.stringContaining("does not answer") });
  expect(await open(page)).toBe("typed");
});

test("a draft of format 1 is opened, and a record of a later format is left as it is", async ({ page }) => {
  const { summary, contents, unsaved } = JSON.parse(
    readFileSync(new URL("../formats/draft-1.json", import.meta.url), "utf8"),
    (_, value) => (value.utf8 === undefined ? value : new TextEncoder().encode(value.utf8)),
  );
  await open(page);
  await page.evaluate(
    async ({ summary, contents }) => {
      const request = indexedDB.open("viewproof-opened");
      request.onupgradeneeded = () => request.result.createObjectStore("opened");
      await new Promise((resolve) => request.addEventListener("success", resolve));
      const opened = request.result.transaction("opened", "readwrite").objectStore("opened");
      opened.put(summary, "summary/kept");
      opened.put({ ...contents, files: new Map(contents.files) }, "contents/kept");
      await new Promise((resolve) => opened.transaction.addEventListener("complete", resolve));
    },
    { summary, contents },
  );
  const later = { ...unsaved, format: 2, workId: "later", editedAt: 2, after: new TextEncoder().encode("two") };
  await records(page, unsaved);
  await records(page, later);
  expect(await open(page, { kind: "opened", id: "kept" })).toBe("edited");
  await page.evaluate(() => store.discard());
  expect(await records(page)).toEqual([later]);
});

test("a note that cannot be read is left as it is, and hides no other work", async ({ page }) => {
  await open(page);
  await type(page, "typed");
  const notes = { "viewproof/last-words/draft/demo#later": '{"format":2}', "viewproof/last-words/draft/demo#cut": "{" };
  await page.evaluate((notes) => {
    Object.assign(localStorage, notes);
    sessionStorage.clear();
    store.close();
  }, notes);
  expect(await open(page)).toBe("typed");
  expect(await page.evaluate(() => ({ ...localStorage }))).toEqual(notes);
});

test("where the browser allows no storage, editing goes on with a warning", async ({ page }) => {
  await page.addInitScript(() => {
    indexedDB.open = () => {
      throw new DOMException("storage is off", "SecurityError");
    };
  });
  await open(page);
  await type(page, "typed");
  const { unsaved, warning } = await page.evaluate(() => store.getState());
  expect([unsaved, warning]).toEqual([["a"], expect.stringContaining("storage is off")]);
});
