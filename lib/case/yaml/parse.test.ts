import fc from "fast-check";
import { expect, test } from "vitest";
import { UserError } from "@/lib/problem/user-error";
import { entryOf, type List } from "./node";
import { MAX_CHARACTERS, MAX_FREE_FORM_CHARACTERS, parseYaml } from "./parse";
import { FlatRow, findRowRuns } from "./row-lines";
import { Source } from "./source";

const parse = (text: string, findRuns = findRowRuns) => parseYaml(new Source("a.yaml", text), findRuns).root;

function outcome(text: string, findRuns = findRowRuns) {
  try {
    const withItems = (_, node) => (node instanceof FlatRow ? { ...node, text: undefined, items: node.items } : node);
    return JSON.parse(JSON.stringify(parse(text, findRuns), withItems));
  } catch (error) {
    if (error instanceof UserError) return "refused";
    throw error;
  }
}

test("rows are read exactly as the YAML library reads them", () => {
  const piece = fc.constantFrom(..."ab1 .-:,#'\"\\[]{}~*&!?\té\u00a0\u2028", ", ", ": ", "\\n", "''", "null");
  const noise = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(""));
  const cell = fc.tuple(fc.constantFrom("a%", "a%b", "%", '"%"', "'%'", "[a%]", "{a: b%}"), noise);
  const row = fc
    .tuple(fc.array(cell, { maxLength: 2 }), fc.constantFrom("", "", " ", "  # c", "# c", ": x"))
    .map(([cells, end]) => `  - [${cells.map(([frame, inner]) => frame.replace("%", () => inner)).join(", ")}]${end}`);
  const line = fc.oneof({ weight: 6, arbitrary: row }, fc.constantFrom("", "  # c", "    - [a]", "b:", "b: |", 'b: "'));
  const text = fc
    .tuple(fc.array(line, { minLength: 1, maxLength: 3 }), fc.constantFrom("\n", "\r\n"))
    .map(([lines, lineBreak]) => ["a:", ...lines].join(lineBreak));

  let bypassed = 0;
  const check = fc.property(text, (yaml) => {
    const expected = outcome(yaml, () => []);
    if (expected !== "refused" && findRowRuns(yaml).length) bypassed += 1;
    expect(outcome(yaml)).toEqual(expected);
  });
  fc.assert(check, { seed: 5, numRuns: 1500 });
  expect(bypassed).toBeGreaterThan(200);
}, 30_000);

test("a line of text that looks like a row stays text", () => {
  expect(entryOf(parse("a: |\n  - [x]\nb:\n  - [y]\n"), "a")?.value).toMatchObject({ text: "- [x]\n" });
});

test("100,000 rows are read, and a fault among them is found on its line", () => {
  const rows = Array.from({ length: 100_000 }, (_, at) => `  - [user_${at}, "a, b", 2024-03-01T10:00:00Z]  # note\n`);
  const text = `rows:\n${rows.join("")}`;
  expect(text.length).toBeGreaterThan(MAX_FREE_FORM_CHARACTERS);
  expect((entryOf(parse(text), "rows")?.value as List | undefined)?.items.length).toBe(100_000);
  expect(() => parse(text.replace("user_70000,", "[user_70000,"))).toThrow(
    expect.objectContaining({ location: expect.objectContaining({ line: 70_002 }) }),
  );
}, 30_000);

const doubling = Array.from({ length: 30 }, (_, at) => `a${at + 1}: &a${at + 1} [*a${at}, *a${at}]\n`).join("");

test.each([
  ["too long a file", "a".repeat(MAX_CHARACTERS + 1), "longer than 16,000,000 characters"],
  ["too much free form", `a: [${"1,".repeat(MAX_FREE_FORM_CHARACTERS)}]`, "Write each row on one line"],
  ["too deep a value", `a:\n  - ${"[".repeat(100_000)}`, "nest at most 32 deep"],
  ["aliases that double", `a0: &a0 x\n${doubling}`, "at most 1,000 times"],
  ["an alias inside its own value", "a: &a [*a]", "none inside the value"],
  ["UTF-16 read as UTF-8", "a\0:\0", "Save it as UTF-8"],
])("%s is refused", (_, text, message) => {
  expect(() => parse(text)).toThrow(message);
});
