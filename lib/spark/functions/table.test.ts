import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { namesByTopic } from "./table";

const DOCS = "../../../docs/spark.md";

test("the docs list the functions of the table (`vitest -u` rewrites the list)", async () => {
  const topics = [...namesByTopic()];
  const rows = topics.map(([topic, names]) => `| ${topic} | ${names.map((name) => `\`${name}\``).join(" ")} |`);
  const list = `| Topic | ${topics.flatMap(([, names]) => names).length} functions |\n|---|---|\n${rows.join("\n")}\n`;
  const docs = readFileSync(new URL(DOCS, import.meta.url), "utf8");
  await expect(docs.replace(/^\| Topic \|.*\n(\|.*\n)*/m, () => list)).toMatchFileSnapshot(DOCS);
  expect(docs).toContain("| Topic |");
});

test("no function is under two topics", () => {
  const names = [...namesByTopic().values()].flat();
  expect(names.filter((name, index) => names.indexOf(name) !== index)).toEqual([]);
});
