import { execFileSync, spawnSync } from "node:child_process";
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, resolve } from "node:path";
import { ROOT } from "../tools.js";

export interface Finished {
  milliseconds: number;
  printed: string;
}

const LONGEST_MILLISECONDS = 20 * 60_000;
/** Makes Node print its peak memory as it ends. */
const REPORTS_MEMORY = `data:text/javascript,process.on("exit",()=>console.log("PEAK",process.resourceUsage().maxRSS))`;

const scratch = mkdtempSync(join(tmpdir(), "viewproof-bench-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));

/** A folder with these files, or with a copy of the project that both Viewproof and Tecton run. */
export function folderOf(files?: Record<string, string>): string {
  const folder = mkdtempSync(join(scratch, "project-"));
  if (!files) cpSync(join(ROOT, "scripts/bench/project"), folder, { recursive: true });
  for (const [path, text] of Object.entries(files ?? { ".tecton": "" })) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return folder;
}

export function viewproof(folder: string, words: string[], env = {}): Finished & { peakBytes: number } {
  const command = ["--import", REPORTS_MEMORY, join(ROOT, "bin/viewproof.js"), ...words];
  const finished = timed(process.execPath, command, folder, env);
  return { ...finished, peakBytes: Number(/^PEAK (\d+)/m.exec(finished.printed)?.[1]) * 1024 };
}

export function viewproofTest(folder: string, words: string[], env = {}): ReturnType<typeof viewproof> {
  return viewproof(folder, ["test", ...words], env);
}

export function tectonTest(program: string, folder: string, words: string[], env = {}): Finished {
  const offline = {
    TZ: "UTC",
    SPARK_LOCAL_IP: "127.0.0.1",
    AWS_EC2_METADATA_DISABLED: "true",
    // Spark starts its workers with the first Python that it finds.
    PATH: dirname(resolve(program)) + delimiter + process.env.PATH,
  };
  const command = [resolve(program), "test", ...words, "--tb=line"];
  const alone = ["-n", "sh", "-c", 'ip link set lo up; exec "$@"', "sh", ...command];
  // The SDK looks for outside addresses, so it gets no network where that can be arranged.
  const canCutOff = spawnSync("unshare", ["-n", "ip", "link"]).status === 0;
  const [first = "", ...rest] = canCutOff ? ["unshare", ...alone] : command;
  return timed(first, rest, folder, { ...offline, ...env });
}

/** It throws if a test fails, so a wrong answer is never timed. */
function timed(program: string, words: string[], cwd: string, env: object): Finished {
  const options = { cwd, env: { ...process.env, ...env }, timeout: LONGEST_MILLISECONDS, maxBuffer: 2 ** 28 };
  const began = performance.now();
  try {
    const printed = execFileSync(program, words, { ...options, encoding: "utf8", stdio: "pipe" });
    return { milliseconds: performance.now() - began, printed };
  } catch (cause) {
    const { stdout = "", stderr = "" } = cause as { stdout?: string; stderr?: string };
    throw new Error(`A benchmark's command failed:\n${stdout.slice(-3000)}${stderr.slice(-3000)}`);
  }
}
