import { strToU8, zipSync } from "fflate";
import { beforeAll, expect, test } from "vitest";
import { setProject, startTestKernel } from "./for-tests";
import type { Kernel } from "./kernel";

let kernel: Kernel;
beforeAll(async () => {
  kernel = await startTestKernel();
});

const CASE = "a.case.yaml";
const table = (n: number) => `{columns: {n: Int64}, rows: [[${n}]]}`;
const adding = (amount: string, imports = "", parameters = "") =>
  `from pyspark.sql import DataFrame\n${imports}\ndef add(df: DataFrame${parameters}):\n    return df.selectExpr(f"n + {${amount}} AS n")\n`;

/** Runs a case in which `subject` is to turn 1 into 3. */
function run(subject: string, files: Record<string, string | Uint8Array>, more = "") {
  const text = `function: ${subject}\n${more}\ninputs: {df: ${table(1)}}\nexpected: ${table(3)}\n`;
  return setProject(kernel, { ...files, [CASE]: text }).runCase(CASE);
}
const PASSED = { status: "passed", problems: [] };

test.each([
  ["a src folder", "job.add", "src", {}],
  ["pytest.ini's pythonpath", "job.add", "lib", { "pytest.ini": "[pytest]\npythonpath = . lib" }],
  ["pyproject's pythonpath", "job.add", "lib", { "pyproject.toml": '[tool.pytest.ini_options]\npythonpath = ["lib"]' }],
  ["the script's folder", "scripts.job.add", "scripts", {}],
])("a function and its neighbours are found in %s", (_, subject, folder, settings) => {
  const files = { [`${folder}/job.py`]: adding("TWO", "from rates import TWO"), [`${folder}/rates.py`]: "TWO = 2" };
  expect(run(subject, { ...files, ...settings })).toMatchObject(PASSED);
});

test("a function is given a logger and a Glue context, and what it logs is shown", () => {
  const amount = "logger.info('adding') or glueContext.spark_session.range(2).count()";
  const result = run("job.add", { "job.py": adding(amount, "", ", glueContext, logger") });
  expect(result).toMatchObject({ ...PASSED, printed: "adding\n" });
});

test("a parameter keeps its default, though it has a logger's name", () => {
  expect(run("job.add", { "job.py": adding("log", "", ", log=2") })).toMatchObject(PASSED);
});

test("a view that a case makes is gone by its next run", () => {
  expect(run("job.add", { "job.py": adding("df.createTempView('once') or 2") })).toMatchObject(PASSED);
  expect(kernel.runCase(CASE)).toMatchObject(PASSED);
});

test("a script that reads Glue's arguments as it loads is told where to move that line", () => {
  const imports = "from awsglue.utils import getResolvedOptions\ngetResolvedOptions([], ['JOB_NAME'])";
  const [problem] = run("job.add", { "job.py": adding("2", imports) }).problems;
  expect(problem).toMatchObject({ file: "job.py", line: 3, message: expect.stringMatching(/--JOB_NAME.*__main__/) });
});

test.each(["boto3", "pydantic"])("a project's own %s wins over the stand-in, even once that was imported", (name) => {
  const job = { "job.py": adding("library.two()", `import ${name} as library`) };
  const own = "def two(): return 2";
  const wheel = zipSync({ [`${name}/__init__.py`]: strToU8(own) });
  for (const files of [{ [`${name}.py`]: own }, { "wheels/own.whl": wheel }]) {
    expect(run("job.add", job).problems[0]?.message).toContain("cannot run here");
    expect(run("job.add", { ...job, ...files })).toMatchObject(PASSED);
  }
});

test("a folder that only has a cloud library's name does not hide it", () => {
  const files = { "job.py": adding("2", "import snowflake.connector"), "snowflake/setup.sql": "" };
  expect(run("job.add", files)).toMatchObject(PASSED);
});
