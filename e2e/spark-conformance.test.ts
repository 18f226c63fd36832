import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { namesByTopic } from "@/lib/spark/functions/table";
import { ROOT, viewproof } from "./command";

const TIMEOUT = 420_000;
const SUITE = "e2e/conformance/spark";

test("every result recorded from real Spark is matched", { timeout: TIMEOUT }, async () => {
  const { stdout, stderr, lastLine } = await viewproof(["test", SUITE, "--", "-q"], { timeout: TIMEOUT });
  expect(lastLine, stdout + stderr).toMatch(/^\d{4,} passed, 0 failed, 0 skipped$/);
});

test("every function has a case recorded on real Spark", () => {
  const folder = join(ROOT, SUITE, "tests/sql");
  const lines = readdirSync(folder).flatMap((file) => readFileSync(join(folder, file), "utf8").trim().split("\n"));
  const queries = lines.map((line) => JSON.parse(line)).flatMap(({ sql, rows }) => (rows ? sql : []));
  const called = new Set(
    queries
      .join(" ")
      .toLowerCase()
      .match(/\w+(?=\()/g),
  );
  expect([...namesByTopic().values()].flat().filter((name) => !called.has(name))).toEqual([]);
});
