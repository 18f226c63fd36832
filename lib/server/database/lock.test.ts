import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterEach, beforeEach, expect, test } from "vitest";
import { lockFolder } from "./lock";

let parent: string;
beforeEach(() => {
  parent = mkdtempSync(join(tmpdir(), "lock-"));
});
afterEach(() => rmSync(parent, { recursive: true }));

test("a folder has one holder at a time, by any path to it, however long", async () => {
  const folder = join(parent, "x".repeat(200));
  const first = await lockFolder(folder);
  symlinkSync(folder, join(parent, "alias"));
  expect(await lockFolder(join(parent, "alias"))).toEqual({ held: false, holder: `process ${process.pid}` });
  first.release();
  const second = await lockFolder(folder);
  expect(second.held).toBe(true);
  second.release();
});

test("of many that ask at once, exactly one holds it", async () => {
  const locks = await Promise.all(Array.from({ length: 8 }, () => lockFolder(parent)));
  const held = locks.filter((lock) => lock.held);
  for (const lock of held) lock.release();
  expect(held).toHaveLength(1);
});
