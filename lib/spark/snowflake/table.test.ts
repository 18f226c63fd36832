import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { SNOWFLAKE_FUNCTIONS, SNOWFLAKE_TOPICS } from "./table";

const DOCS = "../../../docs/snowflake.md";

test("the docs list the functions of the table (`vitest -u` rewrites the list)", async () => {
  const rows = Object.entries(SNOWFLAKE_TOPICS).map(([topic, functions]) => {
    const names = Object.keys(functions).filter((name) => /^\w+$/.test(name) && !functions[name]?.internal);
    return `| ${topic} | \`${names.sort().join("` `").toUpperCase()}\` |\n`;
  });
  const docs = readFileSync(new URL(DOCS, import.meta.url), "utf8");
  expect(docs).toContain("| Topic |");
  const list = `| Topic | Functions |\n|---|---|\n${rows.join("")}`;
  await expect(docs.replace(/^\| Topic \|.*\n(\|.*\n)*/m, () => list)).toMatchFileSnapshot(DOCS);
});

test("no function is under two topics", () => {
  expect(Object.values(SNOWFLAKE_TOPICS).flatMap(Object.keys)).toHaveLength(SNOWFLAKE_FUNCTIONS.size);
});
