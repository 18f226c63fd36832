import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { apiClient } from "@/lib/api/client";
import { LIMITS, UNSAVED_LIMITS } from "@/lib/files/limits";
import { openWorkingCopy } from "@/lib/store/working-copy";
import type { Deployment } from "../databases";

const bytes = (text) => new TextEncoder().encode(text);
const texts = (files) =>
  Object.fromEntries([...files].map(([path, content]) => [path, Buffer.from(content).toString()]));
const shown = (store) => texts(store.getState().files);

/** The browser's journal has browser tests of its own. */
const noJournal = async () => ({ recovered: new Map(), keep: async () => {}, close: () => {} });

const draft = { kind: "draft", example: "demo", url: "/", files: [{ path: "a", content: "1", encoding: "utf8" }] };

export function workingCopies({ server, folder }: Deployment): void {
  const { send } = server.owner;
  const api = apiClient(send);
  const open = (place, through = send) => openWorkingCopy(place, apiClient(through), noJournal);

  const PLACES = {
    project: async () => {
      const { id } = await api.createProject("demo", new Map(["a", "b"].map((path) => [path, bytes("1")])));
      return { kind: "project", id };
    },
    folder: async () => {
      for (const path of ["a", "b"]) writeFileSync(join(folder, path), "1");
      return { kind: "folder", id: (await api.readFolder()).id };
    },
  };

  describe.for(Object.keys(PLACES))("a %s", (kind) => {
    async function twoEditors(through?) {
      const place = await PLACES[kind]();
      return {
        mine: await open(place, through),
        theirs: await open(place),
        stored: async () => shown(await open(place)),
      };
    }

    test("merges a save with someone else's change to another file", async () => {
      const { mine, theirs, stored } = await twoEditors();
      theirs.write("b", bytes("theirs"));
      await theirs.save();
      mine.write("a", bytes("mine"));
      expect(await mine.save()).toMatchObject({ kind: "saved", merged: ["b"] });
      expect(await stored()).toEqual({ a: "mine", b: "theirs" });
      expect(mine.getState().unsaved).toEqual([]);
    });

    test.for(["changed", "removed"])(
      "never overwrites a file that someone else has %s, until told to",
      async (what) => {
        const { mine, theirs, stored } = await twoEditors();
        theirs.edit(new Map([["a", what === "changed" ? bytes("theirs") : null]]));
        await theirs.save();
        mine.write("a", bytes("mine"));
        for (const _again of [1, 2]) expect(await mine.save()).toEqual({ kind: "conflict", paths: ["a"] });
        expect(await stored()).toEqual(shown(theirs));

        expect(mine.startedFrom("a")).toEqual(bytes("1"));
        mine.settle(new Map([["a", bytes("mine")]]));
        await mine.save();
        expect(await stored()).toEqual({ a: "mine", b: "1" });
      },
    );

    test("holds a table that is too large to save, and says so", async () => {
      const { mine, stored } = await twoEditors();
      mine.write("big.csv", new Uint8Array(LIMITS.fileBytes + 1));
      expect(await mine.save()).toEqual({ kind: "failed", message: expect.stringMatching(/^big\.csv .* 16 MiB/) });
      expect(mine.getState().unsaved).toEqual(["big.csv"]);
      expect(await stored()).toEqual({ a: "1", b: "1" });
      expect(() => mine.write("big.csv", new Uint8Array(UNSAVED_LIMITS.fileBytes + 1))).toThrow("128 MiB");
    });

    test("takes in others' saves on refresh, and keeps unsaved work", async () => {
      const { mine, theirs } = await twoEditors();
      mine.write("a", bytes("mine"));
      theirs.edit(new Map(["a", "b"].map((path) => [path, bytes("theirs")])));
      await theirs.save();
      await mine.refresh();
      expect([shown(mine), mine.getState().conflicts]).toEqual([{ a: "mine", b: "theirs" }, ["a"]]);
      mine.discard(["a"]);
      expect([shown(mine), mine.getState().conflicts]).toEqual([{ a: "theirs", b: "theirs" }, []]);
    });

    test("keeps what is typed during a save, even a return to the old text", async () => {
      let type = () => {};
      const { mine, stored } = await twoEditors((path, init) => send(path, init).finally(type));
      mine.write("a", bytes("2"));
      type = () => mine.write("a", bytes("1"));
      await mine.save();
      expect([shown(mine).a, mine.getState().unsaved, (await stored()).a]).toEqual(["1", ["a"], "2"]);
    });

    test("keeps the work when a save's answer is lost, and the next save finds no conflict with itself", async () => {
      let isLosing = false;
      const { mine, stored } = await twoEditors((path, init) =>
        send(path, init).then((response) => (isLosing ? Promise.reject(new TypeError("fetch failed")) : response)),
      );
      mine.write("a", bytes("2"));
      isLosing = true;
      expect(await mine.save()).toEqual({ kind: "failed", message: expect.stringContaining("does not answer") });
      expect(mine.getState().unsaved).toEqual(["a"]);
      isLosing = false;
      expect(await mine.save()).toMatchObject({ kind: "saved" });
      expect((await stored()).a).toBe("2");
    });
  });

  test("a folder's save reaches the disk", async () => {
    const store = await open(await PLACES.folder());
    store.write("a", bytes("2"));
    await store.save();
    expect(readFileSync(join(folder, "a"), "utf8")).toBe("2");
  });

  test("a draft becomes a project on its first save, and a double click makes only one", async () => {
    const store = await open(draft);
    store.write("b", bytes("2"));
    const [first, second] = await Promise.all([store.save(), store.save()]);
    expect(second).toEqual(first);
    const reopened = await open({ kind: "project", id: first.url.slice("/p/".length) });
    expect([shown(reopened), reopened.getState().saved.revision.number]).toEqual([{ a: "1", b: "2" }, 1]);
  });

  test("a store that is pinned to a revision stays there, and its save keeps what came later", async () => {
    const place = await PLACES.project();
    await api.addRevision(place.id, 1, new Map([["b", bytes("later")]]));
    const store = await open({ ...place, revision: 1 });
    await store.refresh();
    expect(shown(store)).toEqual({ a: "1", b: "1" });
    store.write("a", bytes("2"));
    expect(await store.save()).toEqual({ kind: "saved", url: `/p/${place.id}`, merged: ["b"] });
    expect(shown(await open(place))).toEqual({ a: "2", b: "later" });
  });

  test("saving as new leaves the original alone", async () => {
    const place = await PLACES.project();
    const store = await open(place);
    store.write("a", bytes("2"));
    const { url } = await store.saveAsNew("copy");
    expect(shown(await open({ kind: "project", id: url.slice("/p/".length) })).a).toBe("2");
    expect(shown(await open(place)).a).toBe("1");
  });

  test("a bad edit is refused whole, and an edit back to the saved text is no change", async () => {
    const store = await open(draft);
    expect(() => store.edit(new Map(["a", "../b"].map((path) => [path, bytes("2")])))).toThrow(
      "cannot be a file's path",
    );
    expect(shown(store)).toEqual({ a: "1" });
    store.write("a", bytes("2"));
    store.write("a", bytes("1"));
    expect(store.getState().unsaved).toEqual([]);
  });
}
