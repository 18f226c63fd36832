import { expect, test } from "vitest";
import { viewproof } from "./command";

const TIMEOUT = 420_000;

test("every result recorded from the real SDK is matched", { timeout: TIMEOUT }, async () => {
  const args = ["test", "e2e/conformance/tecton", "--suppress-warnings", "--", "-q"];
  const { stdout, stderr, lastLine } = await viewproof(args, { timeout: TIMEOUT });
  expect(lastLine, stdout + stderr).toBe("473 passed, 0 failed, 0 skipped");
});
