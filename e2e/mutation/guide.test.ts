import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { folderOf, ROOT, viewproof } from "../command";

const guide = readFileSync(join(ROOT, "docs/full-score.md"), "utf8");
const blocksOf = (language) =>
  [...guide.matchAll(/^```(\w*)\n(.*?)^```/gms)].flatMap(([, own, text]) => (own === language ? text : []));
const files = { "spend.py": blocksOf("python")[0], "cases/one_payment.case.yaml": blocksOf("yaml")[0] };

test("each command of the guide prints what the guide says, up to a full score", async () => {
  const cwd = folderOf(files);
  const read = (path) => readFileSync(join(cwd, path), "utf8");
  expect(blocksOf("")).toHaveLength(5);
  for (const block of blocksOf("")) {
    const [command, ...printed] = block.trimEnd().split("\n");
    if (command.includes("--update")) expect(read("cases/edges.case.yaml")).not.toContain("expected:");
    const { status, stdout, stderr } = await viewproof(command.split(" ").slice(2), { cwd });
    expect([command, status, stderr]).toEqual([command, 0, ""]);
    expect(stdout).toContain(printed.join("\n"));
  }
  expect(read("cases/smallest.case.yaml").match(/- \[.*paid.*/g)).toEqual([expect.stringMatching(/u1, 5, paid/)]);
  expect(read("spend.py")).toBe(files["spend.py"]);
}, 240_000);

test("--json lists every mutant, and a score under --min-score fails", async () => {
  const { status, stdout, stderr } = await viewproof(["mutate", folderOf(files), "--json", "--min-score", "21"]);
  const { score, mutants } = JSON.parse(stdout);
  expect([status, score, mutants.length]).toEqual([1, 20, 10]);
  expect(mutants.slice(4, 6)).toMatchObject([
    { view: "spend", description: "the filter `status = 'paid'` is dropped", killed: false, line: 20 },
    { view: "spend", kind: "comparison", killed: true, killedBy: "cases/one_payment.case.yaml" },
  ]);
  expect(stderr).toContain("Under 21%: spend");
});

test.each([
  ["mutate --min-score 101", "from 0 to 100"],
  ["suggest spend --out spend.py", "End it in .case.yaml"],
  ["suggest spend --out cases/one_payment.case.yaml", "exists already"],
])("%s is refused", async (command, message) => {
  const { status, stderr } = await viewproof(command.split(" "), { cwd: folderOf(files) });
  expect([status, stderr]).toEqual([2, expect.stringContaining(message)]);
});
