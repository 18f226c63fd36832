import { once } from "node:events";
import { chmodSync, readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { checkFitsPinned, checkJava } from "@/lib/kernel/real-spark/environment";
import { readDataFile } from "@/lib/table/files/data-file";
import { rowsOf } from "@/lib/table/table";
import { findProgram } from "@/scripts/programs.js";
import { folderOf, ROOT, viewproof } from "./command";

// The first of these installs PySpark.
const timeout = 400_000;

const SPARK = ["--engine", "spark"];
const EXAMPLE = join(ROOT, "examples/fraud-detection");
const hasJava = Boolean(process.env.JAVA_HOME || findProgram(["java"]));

/** These runs are too short to gain from the optimising compiler, and Spark's own classes need no verifying. */
const env = { JAVA_TOOL_OPTIONS: "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC -Xverify:none" };

const listener = createServer();
await once(listener.listen(0, "127.0.0.1"), "listening");
const closedPort = listener.address().port;
listener.close();

function javaHome(version) {
  const home = folderOf({ "bin/java": `#!/bin/sh\necho 'openjdk version "${version}"' >&2\n` });
  chmodSync(join(home, "bin/java"), 0o755);
  return home;
}

test("the pinned Spark is refused a Java or a SPARK_HOME that it cannot run with", () => {
  onTestFinished(() => void vi.unstubAllEnvs());
  const check = (java, spark) => () => {
    vi.stubEnv("JAVA_HOME", javaHome(java));
    vi.stubEnv("SPARK_HOME", spark && folderOf({ [`jars/spark-core_${spark}.jar`]: "" }));
    checkFitsPinned(checkJava());
  };
  expect(check("1.8.0_452", "2.12-3.5.1")).not.toThrow();
  expect(check("25.0.2")).toThrow("does not run on Java 25");
  expect(check("17.0.15", "2.13-4.0.0")).toThrow("has no Spark 3.5");
});

test.each([
  [["test", EXAMPLE, ...SPARK], { JAVA_HOME: "/nowhere" }, /Spark needs Java, and JAVA_HOME is \/nowhere/],
  [["test", EXAMPLE, "--master", "local"], {}, /--master is for Spark/],
  [["test", EXAMPLE, ...SPARK, "--python", "/nowhere"], {}, hasJava ? /is not Python 3\.11/ : /needs Java/],
  [["test", EXAMPLE, ...SPARK, "--remote", `sc://127.0.0.1:${closedPort}`], {}, /Nothing answers at 127/],
  [["run", "v", ...SPARK, "--events", "README.md"], {}, /Spark cannot read README\.md/],
  [["run", "v", ...SPARK, "--events", ".ci"], {}, /whose name starts with _ or \./],
  [["run", "v", ...SPARK, "--events", "table:t", "--out", "docs"], {}, /docs exists already/],
])("%j is refused before Spark starts", async (words, env, message) => {
  const { status, stderr } = await viewproof(words, { env });
  expect([status, stderr]).toEqual([2, expect.stringMatching(message)]);
});

describe.skipIf(!process.env.CI && !hasJava)("on real Spark", { timeout }, () => {
  test("a part of the conformance suite passes", async () => {
    const chosen = ["tests/test_calculations.py", "tests/test_quirks.py"];
    const words = ["test", "e2e/conformance/tecton", ...chosen, ...SPARK, "--suppress-warnings", "--", "-q"];
    const { stdout, stderr, lastLine } = await viewproof(words, { env, timeout });
    expect(lastLine, stdout + stderr).toMatch(/^\d\d+ passed, 0 failed, 0 skipped$/);
  });

  test("both engines agree on a busy key, and each cell on which they differ is named", async () => {
    const read = (path) => readFileSync(join(ROOT, "e2e/projects/busy-key", path), "utf8");
    const folder = folderOf({
      "views.py": read("views.py"),
      "tests/test_busy_key.py": read("tests/test_busy_key.py"),
      "where.py": `from pyspark.sql import functions as F
def in_wasm(rows):
    import sys
    return rows.withColumn("wasm", (F.col("n") > 1) & F.lit(sys.platform == "emscripten"))
def fails_on_spark(rows):
    import sys
    return rows if sys.platform == "emscripten" else rows.select(F.raise_error("no such luck").cast("long").alias("n"))`,
      "where.case.yaml": `function: where.in_wasm
inputs: {rows: {columns: {n: Int64}, rows: [[1], [2], [3]]}}
expected: {columns: {n: Int64, wasm: Bool}, rows: [[1, false], [2, true], [3, true]]}`,
      "stack.case.yaml": `function: where.fails_on_spark
inputs: {rows: {columns: {n: Int64}, rows: [[1]]}}
expected: {columns: {n: Int64}, rows: [[1]]}`,
    });
    const { status, stdout, stderr } = await viewproof(["test", folder, "--engine", "both"], { env, timeout });
    expect(stdout.slice(stdout.indexOf("≠")).split(/\s*\n\s*/), stdout + stderr).toEqual([
      "≠ stack.case.yaml",
      "It fails only on Spark.",
      // Java's stack is left out.
      expect.stringMatching(/^stack\.case\.yaml\S* +no such luck$/),
      "≠ where.case.yaml",
      "Row 2, wasm: true on DuckDB, false on Spark.",
      "Row 3, wasm: true on DuckDB, false on Spark.",
      "DuckDB and Spark agree on 1 of 3.",
      "1 passed, 2 failed, 0 skipped",
      "",
    ]);
    expect(status).toBe(1);
  });

  test("run reads CSV with the view's types, and writes Parquet", async () => {
    const cwd = folderOf({
      "the rows.csv": `user_id,note,amount,status,timestamp
007,"two
lines",100,approved,2024-03-03T12:00:00Z
007,,10, approved ,2024-03-09T23:59:59.999999Z
007,,1,approved,2024-03-10T00:00:00Z
"",,5,approved,2024-03-09T00:00:00Z
7,,1000,approved,2024-03-09T00:00:00Z`,
      "events.csv": `user_id,timestamp,born
007,2024-03-10T09:00:00Z,1500-01-01
"",2024-03-10T09:00:00Z,`,
    });
    const tables = ["--input", "transactions=the rows.csv", "--events", "events.csv", "--out", "out"];
    const words = ["run", "user_spend", "--project", EXAMPLE, ...SPARK, ...tables];
    const { status, stderr } = await viewproof(words, { cwd, env, timeout });
    expect([status, stderr]).toEqual([0, expect.stringMatching(/Writing .*out: done/)]);
    const parts = readdirSync(join(cwd, "out")).filter((name) => /^part.*\.parquet$/.test(name));
    const rows = parts.flatMap((name) => rowsOf(readDataFile(name, readFileSync(join(cwd, "out", name)), {}).table));
    const micros = (...time) => BigInt(Date.UTC(...time)) * 1000n;
    expect(rows).toEqual([
      ["007", micros(2024, 2, 10, 9), Date.UTC(1500, 0, 1) / 86_400_000, 110, 2n],
      ["", micros(2024, 2, 10, 9), null, 5, 1n],
    ]);
  });
});
