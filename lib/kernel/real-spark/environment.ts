import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { UserError } from "@/lib/problem/user-error";
import { cacheFolder, sha256 } from "@/scripts/cache.js";

const IN_VENV = process.platform === "win32" ? "Scripts/python.exe" : "bin/python";
/** Our packages need 3.11, and PySpark 3.5 does not run on 3.13. */
const IS_SUPPORTED = "import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 13))";
const PYTHONS = ["python3", "python3.12", "python3.11", "python"];

const succeeds = (program: string, ...words: string[]): boolean => spawnSync(program, words).status === 0;

export function checkJava(): void {
  const home = process.env.JAVA_HOME;
  if (succeeds(home ? join(home, "bin", "java") : "java", "-version")) return;
  const fault = home ? `JAVA_HOME is ${home}, which has no Java that starts` : "none is installed";
  throw new UserError(
    `Spark needs Java, and ${fault}. Install Java 17 (Debian: openjdk-17-jre-headless), or set JAVA_HOME.`,
  );
}

/** Spark's own clients would go on trying for minutes, in silence. A list of masters is left to them. */
export async function checkReachable(url: string): Promise<void> {
  const [, scheme, host, port] = /^(sc|spark):\/\/([\w.-]+)(?::(\d{1,5}))?(?:\/|$)/.exec(url) ?? [];
  if (host === undefined) return;
  const address = { host, port: Number(port ?? (scheme === "sc" ? 15002 : 7077)) };
  const socket = new Socket();
  try {
    await once(socket.connect(address), "connect", { signal: AbortSignal.timeout(10_000) });
  } catch {
    throw new UserError(
      `Nothing answers at ${host}:${address.port}. Check the address, and that Spark is running there.`,
    );
  } finally {
    socket.destroy();
  }
}

export function checkPython(python: string): string {
  if (!succeeds(python, "-c", "import sys; sys.exit(sys.version_info < (3, 11))")) {
    throw new UserError(`${python} is not Python 3.11 or later. Give --python the path of one.`);
  }
  if (!succeeds(python, "-c", "import importlib.util as u, sys; sys.exit(not u.find_spec('pyspark'))")) {
    throw new UserError(`${python} has no pyspark. Install it there, or leave out --python.`);
  }
  return python;
}

/** The interpreter of a cached virtual environment with these requirements, which is made on first use. */
export function providePython(requirements: string): string {
  const venv = join(cacheFolder("spark"), sha256(readFileSync(requirements)).slice(0, 16));
  // The interpreter is a link, which breaks when the machine's Python moves.
  if (existsSync(join(venv, IN_VENV))) return join(venv, IN_VENV);

  const base = [process.env.PYTHON ?? [], PYTHONS].flat().find((each) => succeeds(each, "-c", IS_SUPPORTED));
  if (!base) throw new UserError("Spark needs Python 3.11 or 3.12. Install one, or give --python one with pyspark.");
  console.error(`Installing PySpark in ${venv}. This happens once, and takes about 1 GB.`);
  // It gets its name only when it is whole, so that a set-up which is cut short is never taken for one.
  const partial = mkdtempSync(`${venv}.partial-`);
  try {
    install(base, ["-m", "venv", partial]);
    install(join(partial, IN_VENV), [
      "-m",
      "pip",
      "install",
      "--quiet",
      "--disable-pip-version-check",
      "-r",
      requirements,
    ]);
    if (!existsSync(join(venv, IN_VENV))) {
      rmSync(venv, { recursive: true, force: true });
      renameSync(partial, venv);
    }
  } finally {
    rmSync(partial, { recursive: true, force: true });
  }
  return join(venv, IN_VENV);
}

function install(program: string, words: string[]): void {
  if (spawnSync(program, words, { stdio: ["ignore", 2, 2] }).status === 0) return;
  throw new UserError(
    "PySpark could not be installed, as the lines above tell. Mend that, or give --python one with it.",
  );
}
