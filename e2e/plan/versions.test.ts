import fc from "fast-check";
import { beforeAll, describe, expect, test } from "vitest";
import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import type { Kernel } from "@/lib/kernel/kernel";
import { changesBetween, spellReason } from "@/lib/lineage/changes";
import type { Lineage } from "@/lib/lineage/lineage";
import { repository } from "./definitions";
import { edited, SHOP } from "./shop";

let kernel: Kernel;
let original: Lineage;
beforeAll(async () => {
  kernel = await startTestKernel();
  original = lineageOf(SHOP);
});

function lineageOf(files: Record<string, string>): Lineage {
  const { lineage, problems } = setProject(kernel, files).outline();
  expect(problems).toEqual([]);
  return lineage;
}

const changesTo = (files: Record<string, string>) =>
  changesBetween(original, lineageOf(files)).map(
    ({ change, name, reasons }) => `${change} ${name}: ${reasons.map(spellReason).join(", ")}`,
  );

test("lineage runs from sources through transformations and views to services", () => {
  const names = original.map(({ name, dependsOn }) => [name, dependsOn.map((each) => each.name)]);
  expect(Object.fromEntries(names)).toEqual({
    ...{ user: [], payments: [], live: [], settled: [], at_least: [], doubled: [] },
    spend: ["user", "settled", "at_least", "payments"],
    high: ["spend"],
    checkout: ["high", "doubled"],
  });
});

const AFTER_HIGH = ["changed checkout: view high"];
const AFTER_SPEND = ["changed high: view spend", ...AFTER_HIGH];
const through = (name: string) => [`changed ${name}: code`, `changed spend: transformation ${name}`, ...AFTER_SPEND];
const IN_HIGH = ["changed high: code", ...AFTER_HIGH];

// biome-ignore format: a table reads best with one edit a line
test.each([
  ["a query", "SELECT *", "SELECT DISTINCT *", through("settled")],
  ["the spaces in a SQL literal", "'a  b", "'a b", through("settled")],
  ["what looks like a comment in a SQL literal", "-- c", "-- d", through("settled")],
  ["the spaces in a constant that fills a literal", "paid  in", "paid in", through("settled")],
  ["a query kept in a constant", "amount > {least}", "amount >= {least}", through("at_least")],
  ["a pipeline's constant", "const(10)", "const(11)", ["changed spend: code", ...AFTER_SPEND]],
  ["a helper", "amount < 100", "amount < 200", IN_HIGH],
  ["a class's constant", "HIGH = 500", "HIGH = 501", IN_HIGH],
  ["a static method", "+ len(kind)", "- len(kind)", IN_HIGH],
  ["a set", '"gift"', '"loan"', IN_HIGH],
  ["a parameter's default", "margin=1", "margin=1.0", IN_HIGH],
  ["a constant of another module", "FEE = 0.02", "FEE = 0.03", [...through("settled").slice(0, 2), "changed high: code, view spend", ...AFTER_HIGH]],
  ["a window", "7 * DAY", "8 * DAY", ["changed spend: features", ...AFTER_SPEND]],
  ["a start", "interval=DAY", "interval=DAY, feature_start_time=START", ["changed spend: feature_start_time", ...AFTER_SPEND]],
  ["the range read from a source", "[payments]", "[payments.unfiltered()]", ["changed spend: sources", ...AFTER_SPEND]],
  ["a source's delay", '"shop"', '"shop", data_delay=HOUR', ["changed payments: batch_config", "changed live: batch_config", "changed spend: source payments", ...AFTER_SPEND]],
  ["a key's type", '"user_id", String', '"user_id", Int64', ["changed user: join_keys", "changed spend: entity user", ...AFTER_SPEND]],
  ["a Calculation", "amount * 2", "amount * 3", ["changed doubled: features", "changed checkout: view doubled"]],
  ["a service's namespace", 'with_name("d")', 'with_name("e")', ["changed checkout: features"]],

  ["a description", "interval=DAY", 'interval=DAY, description="x", owner="y", tags={"a": "b"}', ["metadata spend: description, owner, tags"]],
  ["a feature's description", '"is_high", Bool', '"is_high", Bool, description="x"', ["metadata high: features"]],
  ["a cluster", "interval=DAY", "interval=DAY, batch_compute=RiftBatchConfig()", ["metadata spend: batch_compute"]],
  ["an unused constant", "UNUSED = 1", "UNUSED = 2", []],
  ["how a window is spelt", "7 * DAY", "TimeWindow(window_size=168 * HOUR, offset=0 * DAY)", []],
  ["whether defaults are spelt out", "interval=DAY", "interval=DAY, batch_schedule=DAY, online=False, ttl=None", []],
  ["a Calculation's layout", "amount * 2", "amount*( 2 )", []],
  ["the order of a set", '"card", "cash"', '"cash", "card"', []],
])("editing %s changes just what depends on it", (_, from, to, expected) => {
  expect(changesTo(edited(SHOP, from, to))).toEqual(expected);
});

describe("two bodies of a transformation", () => {
  const versionOf = (mode: string, body: string) => {
    const source = `from textwrap import dedent\n@transformation(mode="${mode}")\ndef step(t):\n    ${body}\n`;
    return lineageOf(repository(source)).at(-1)?.version;
  };

  // biome-ignore format: a table reads best with one pair a line
  test.each([
    ["built in a variable", "spark_sql", 'q = "SELECT a+1 FROM " + t; return q', 'q = "SELECT a + 1\\n FROM " + t + " "; return q'],
    ["dedented", "spark_sql", 'return dedent("  SELECT 1").strip()', 'return dedent("\\n    SELECT 1\\n").strip()'],
    ["passed to Spark", "pyspark", 'return t.selectExpr("a+1", "b")', 'return t.selectExpr("a + 1", " b")'],
    ["beside a list of literals", "spark_sql", `k = ",".join(f"'{c}'" for c in "ab"); return f"SELECT ({k})"`, `k = ",".join(f"'{c}'" for c in "ab"); return f"SELECT ( {k} )"`],
    ["in a string with a needless prefix", "python", 'return {u"a": f"b"}', 'return {"a": "b"}'],
  ])("are one version if they differ in layout, %s", (_, mode, one, other) => {
    expect(versionOf(mode, one)).toBe(versionOf(mode, other));
  });

  // biome-ignore format: a table reads best with one pair a line
  test.each([
    ["a hint", "spark_sql", 'return "SELECT /*+ REPARTITION(1) */ 1"', 'return "SELECT /*+ REPARTITION(2) */ 1"'],
    ["where a comment ends", "spark_sql", 'return "SELECT 1 -- a\\n+ 2"', 'return "SELECT 1 -- a + 2"'],
    ["whether a backslash continues a comment", "spark_sql", 'return "SELECT 1 -- a\\\\\\n+ 2"', 'return "SELECT 1 -- a\\n+ 2"'],
    ["two minus signs or a comment", "spark_sql", 'return "SELECT 1 - -2"', 'return "SELECT 1 --2"'],
    ["spaces in a quoted name", "spark_sql", 'return "SELECT `a  b`"', 'return "SELECT `a b`"'],
    ["spaces after an escaped quote", "spark_sql", `return r"SELECT 'a\\'  b\\''"`, `return r"SELECT 'a\\' b\\''"`],
    ["spaces between quotes that Python fills in", "spark_sql", `q = "'"; return f"SELECT {q}a  b{q}"`, `q = "'"; return f"SELECT {q}a b{q}"`],
    ["whether a hole touches a word", "spark_sql", 'return f"SELECT * FROM {t}x"', 'return f"SELECT * FROM {t} x"'],
    ["spaces in a dollar-quoted literal", "snowflake_sql", 'return "SELECT $$a  b$$"', 'return "SELECT $$a b$$"'],
    ["spaces in a string that is no query", "python", 'return "a  b"', 'return "a b"'],
    ["zero and false", "python", "return 0", "return False"],
    ["None and nothing", "python", "return [None]", "return []"],
  ])("are two versions if they differ in %s", (_, mode, one, other) => {
    expect(versionOf(mode, one)).not.toBe(versionOf(mode, other));
  });
});

test.each([
  ["a closure", "def make(n):\n    def step(t): return n\n    return step\ntransformation('python')(make(HOLE))"],
  ["a name that is bound again later", "n = HOLE\n@transformation('python')\ndef step(t): return n\nn = 0"],
  ["a lambda", "transformation('python', name='step')(lambda t: t + HOLE if t else 0)"],
  [
    "a decorated helper",
    "from contextlib import contextmanager\n@contextmanager\ndef f(): yield HOLE\n@transformation('python')\ndef step(t): return f()",
  ],
  [
    "a post-processor",
    "def f(t): return HOLE\nBatchSource(name='s', batch_config=HiveConfig('a', 'b', post_processor=f))",
  ],
  ["a long chain of calls", `@transformation('pyspark')\ndef step(t): return t.f(HOLE)${".f()".repeat(150)}`],
])("a value in %s is part of the version", (_, source) => {
  const [one, again, other] = ["1", "1", "2"].map(
    (n) => lineageOf(repository(source.replace("HOLE", n))).at(-1)?.version,
  );
  expect(again).toBe(one);
  expect(other).not.toBe(one);
});

test("reformatting never changes a version", () => {
  const choices = fc.infiniteStream(fc.nat());
  const property = fc.property(choices, (stream) => {
    const pick = (...options: string[]): string => options[stream.next().value % options.length];
    const sql = (text: string) =>
      text.replace(/'[^']*'| /g, (match) =>
        match === " " ? pick(" ", "\n\t ", " -- it's a note\n", " /* a\nnote */ ") : match,
      );
    const python = (text: string) =>
      text
        .replace(/"([\w ]*)"/g, (_, inner) => pick(`"${inner}"`, `'${inner}'`, `("" '${inner}')`))
        .replace(/, /g, () => pick(",", ", ", ", \\\n  "))
        .replace(/(?<=^ *def .*:)\n/gm, () => pick("\n", "  # a note\n\n", '\n    """A note."""\n'))
        .replace(/\n\n/g, () => pick("\n", "\n\n\n# a note\n"));
    // The odd pieces are the queries.
    const views = SHOP["views.py"]
      .split(/"+(SELECT [^"]*)"+/)
      .map((piece, index) => (index % 2 ? `"""${sql(` ${piece} `)}"""` : python(piece)))
      .join("");
    const files = { "base.py": python(SHOP["base.py"]), "rates.py": python(SHOP["rates.py"]) };
    expect(changesTo({ ...files, [pick("views.py", "a/moved.py")]: views })).toEqual([]);
  });
  fc.assert(property, { seed: 4, numRuns: 25 });
});

test("moving a helper and a class to another file changes nothing", () => {
  const moved = edited(SHOP, "from rates import", "from shared.money import");
  expect(changesTo({ ...moved, "shared/money.py": `\n\n${SHOP["rates.py"]}` })).toEqual([]);
});

test("in the earliest SDK, a transformation's version follows those that it reads", () => {
  const chain = (query: string) => ({
    "viewproof.yaml": 'sdk: "0.0"',
    "chain.py": `from tecton import *
raw = VirtualDataSource(name="raw", batch_ds_config=HiveDSConfig(database="a", table="b"))
@sql_transformation(inputs=raw)
def first(rows): return f"${query} FROM {rows}"
@pyspark_transformation(inputs=first)
def second(rows): return rows
`,
  });
  const old = lineageOf(chain("SELECT a"));
  expect(changesBetween(old, lineageOf(chain(" SELECT   a")))).toEqual([]);
  expect(changesBetween(old, lineageOf(chain("SELECT b"))).map(({ reasons }) => reasons.map(spellReason))).toEqual([
    ["code"],
    ["transformation first"],
  ]);
});
