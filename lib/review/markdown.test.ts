import { expect, test } from "vitest";
import { compareProjects } from "./comparison";
import { filesOf, SPEND, spendWith } from "./for-tests";
import { markdownSummary } from "./markdown";

const failure = (id, detail) => ({ id, status: "failed", detail });

test("the summary says what a change does to the numbers", () => {
  const { cases } = compareProjects(filesOf(SPEND), spendWith("1.5, 1]\n    - [bob, 2.5, 3]", "7, 1]"));
  expect(markdownSummary([{ id: "a", status: "passed", detail: "" }], cases)).toBe(`## Viewproof: ✓ no failures

## 1 changed case

### \`cases/spend.case.yaml\`: ⚠ loosened

\`\`\`text
The expected table lost 1 row.
\`\`\`

\`\`\`diff
@@ expected: 1 changed cell, 1 dropped row @@
! row 1, total: 1.5 → 7
- row 2: bob, 2.5, 3
\`\`\`

1 passed, 0 failed, 0 skipped
`);
});

test("users' text cannot leave its code span or its block", () => {
  expect(markdownSummary([failure("`a`\n# @all", "```\n<img src=x>")], null)).toContain(
    "### ✗ `` `a` # @all ``\n\n````text\n```\n<img src=x>\n````\n",
  );
});

test("it fits in a comment on GitHub, and says what it left out", () => {
  const summary = markdownSummary(Array(100).fill(failure("a", "x".repeat(9000))), null);
  expect(summary.length).toBeLessThan(65_536);
  expect(summary).toMatch(/Not shown: \d+ more sections\.\n\n0 passed, 100 failed, 0 skipped\n$/);
});
