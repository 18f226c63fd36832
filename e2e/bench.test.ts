import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { ROOT } from "./command";

test("the benchmarks still run, and check the answers that they time", { timeout: 300_000 }, async () => {
  const words = ["--import", "tsx", "scripts/bench/main.ts", "--quick", "warm-retrieval"];
  const { stdout } = await promisify(execFile)(process.execPath, words, { cwd: ROOT });
  expect(stdout.match(/^ {2}.*: \d[\d.]* m?s/gm)).toHaveLength(4);
});
