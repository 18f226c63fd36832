import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { onTestFinished } from "vitest";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export interface Finished {
  status: number | null;
  stdout: string;
  stderr: string;
  lastLine: string;
}

/** Runs the built `viewproof` command. */
export function viewproof(args: string[], { cwd = ROOT, env = {}, timeout = 110_000 } = {}): Promise<Finished> {
  const options = { cwd, timeout, env: { ...process.env, NO_COLOR: "1", ...env }, maxBuffer: 2 ** 26 };
  return new Promise((done) => {
    const child = execFile(process.execPath, [join(ROOT, "bin/viewproof.js"), ...args], options, (_, stdout, stderr) =>
      done({ status: child.exitCode, stdout, stderr, lastLine: stdout.trimEnd().split("\n").at(-1) ?? "" }),
    );
  });
}

/** A folder with these files, which lasts for the test. */
export function folderOf(files: Record<string, string>): string {
  const folder = mkdtempSync(join(tmpdir(), "viewproof-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}
