import { spawnSync } from "node:child_process";
import { Option } from "commander";

export function branchOption(): Option {
  return new Option("--branch <NAME>", "the branch whose review it is. It defaults to Git's").env("VIEWPROOF_BRANCH");
}

/** Outside Git it is the empty one, which the IDE uses too. */
export function branchOf(root: string, given: string | undefined): string {
  if (given !== undefined) return given;
  const { stdout, status } = spawnSync("git", ["branch", "--show-current"], { cwd: root, encoding: "utf8" });
  // A pull request is checked out with no branch.
  return (status === 0 && stdout.trim()) || process.env.GITHUB_HEAD_REF || "";
}
