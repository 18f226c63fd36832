import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { existsSync, readdirSync } from "node:fs";
import { Socket } from "node:net";
import { join } from "node:path";
import { UserError } from "@/lib/problem/user-error";
import { cachedVenv } from "@/scripts/venv.js";

/** Our packages need 3.11, and PySpark 3.5 does not run on 3.13. */
const IS_SUPPORTED = "import sys; sys.exit(not (3, 11) <= sys.version_info < (3, 13))";
const PYTHONS = ["python3", "python3.12", "python3.11", "python"];
const PINNED_SPARK = "3.5";
/** Hadoop's client calls Subject.getSubject, which later ones refuse. */
const NEWEST_JAVA = 22;
const GET_JAVA = "Install Java 17 (Debian: openjdk-17-jre-headless), or set JAVA_HOME.";

const succeeds = (program: string, ...words: string[]): boolean => spawnSync(program, words).status === 0;

/** Gives its major version. */
export function checkJava(): number {
  const home = process.env.JAVA_HOME;
  const { status, stderr } = spawnSync(home ? join(home, "bin", "java") : "java", ["-version"], { encoding: "utf8" });
  if (status === 0) return Number(/version "(?:1\.)?(\d+)/.exec(stderr)?.[1]);
  const fault = home ? `JAVA_HOME is ${home}, which has no Java that starts` : "none on PATH starts";
  throw new UserError(`Spark needs Java, and ${fault}. ${GET_JAVA}`);
}

/** What the pinned PySpark needs of the machine. Either fault would show only as a long trace from the JVM. */
export function checkFitsPinned(java: number): void {
  if (java > NEWEST_JAVA) throw new UserError(`Spark ${PINNED_SPARK} does not run on Java ${java}. ${GET_JAVA}`);
  const home = process.env.SPARK_HOME;
  if (!home) return;
  // PySpark starts the Spark that is there, in place of its own.
  const jars = existsSync(join(home, "jars")) ? readdirSync(join(home, "jars")) : [];
  if (jars.some((jar) => jar.startsWith("spark-core_") && jar.includes(`-${PINNED_SPARK}.`))) return;
  throw new UserError(
    `SPARK_HOME is ${home}, which has no Spark ${PINNED_SPARK}. Unset it, or give --python one whose pyspark matches it.`,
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

/** The interpreter of a cached virtual environment with these requirements. */
export function providePython(requirements: string): Promise<string> {
  return cachedVenv({
    name: "spark",
    requirements: [requirements],
    pipOptions: [],
    begin: (place) => {
      const base = [process.env.PYTHON ?? [], PYTHONS].flat().find((each) => succeeds(each, "-c", IS_SUPPORTED));
      if (!base)
        throw new UserError("Spark needs Python 3.11 or 3.12. Install one, or give --python one with pyspark.");
      console.error(`Installing PySpark in ${place}. This happens once, and takes about 1 GB.`);
      return base;
    },
    failure: () =>
      new UserError(
        "PySpark could not be installed, as the lines above tell. Mend that, or give --python one with it.",
      ),
  });
}
