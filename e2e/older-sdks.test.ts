import { beforeAll, describe, expect, test } from "vitest";
import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import type { Kernel } from "@/lib/kernel/kernel";
import { formatProblem } from "@/lib/problem/problem";

let kernel: Kernel;
beforeAll(async () => {
  kernel = await startTestKernel();
});

type Files = Record<string, string>;

const sdkOf = (files: Files) =>
  setProject(kernel, files)
    .load()
    .settings.find(({ name }) => name === "sdk");
const problemsOf = (files: Files) => setProject(kernel, files).outline("error").problems.map(formatProblem);
const stated = (sdk: string): Files => ({ "viewproof.yaml": `sdk: "${sdk}"` });

describe("the SDK version", () => {
  test.each([
    ["from tecton import sql_transformation", "0.0"],
    ["from tecton import Entity, Input", "0.3"],
    ["from tecton.feature_views import batch_feature_view", "0.3"],
    ["from tecton import Entity\nEntity(name='a', default_join_keys=['a'])", "0.3"],
    ["from tecton.compat import Input", "0.5"],
    ["from tecton import stream_feature_view as view\nview(aggregation_mode=None)", "0.7"],
    ["from tecton import (\n  Entity,\n  FilteredSource as Cut,\n)", "0.9"],
    ["import tecton as t\nt.Aggregation", "0.9"],
    ["from tecton import *\nFilteredSource(None)", "0.9"],
    ["from tecton import Entity\nEntity(name='a', join_keys=['a'])", "0.9"],
    ["from tecton import batch_feature_view\nbatch_feature_view(sources=[])", "0.9"],
    ["from tecton import Aggregation\ndef half_typed(", "0.9"],
    ["from tecton import Attribute, FilteredSource", "0.9"],
    ["from tecton import Attribute, batch_feature_view\nbatch_feature_view(sources=[])", "1.2"],
    ["from tecton.v09_compat import FilteredSource, batch_feature_view\nbatch_feature_view(aggregations=[])", "1.2"],
    ["import tecton\ntry:\n  from tecton import FilteredSource\nexcept ImportError:\n  pass", "1.2"],
    ["import tecton\n# FilteredSource\ndict(inputs='Aggregation')", "1.2"],
  ])("of %j is %s", (source, version) => {
    expect(sdkOf({ "a.py": source })?.value).toBe(version);
  });

  test.each([
    ["0.7", "Aggregation", "0.7", "the version in requirements.txt"],
    [
      "1.1",
      "Aggregation",
      "0.9",
      "the last with Aggregation, which a.py:1 uses; the version in requirements.txt is 1.1",
    ],
    ["0.7", "Attribute", "1.0", "the first with Attribute, which a.py:1 uses; the version in requirements.txt is 0.7"],
  ])("is the nearest to a hint of %s that has %s", (hint, name, value, reason) => {
    const files = { "requirements.txt": `tecton~=${hint}.0`, "a.py": `from tecton import ${name}` };
    expect(sdkOf(files)).toMatchObject({ value, reason });
  });

  test("follows the tests only where the definitions say nothing", () => {
    const tests = { "tests/test_a.py": "from tecton import Aggregation" };
    expect(sdkOf(tests)?.value).toBe("0.9");
    expect(sdkOf({ ...tests, "a.py": "from tecton import Attribute" })?.value).toBe("1.2");
  });

  test("when stated, withholds older names and says where they went", () => {
    const source = "import tecton\nassert not hasattr(tecton, 'PushSource')\nfrom tecton import FilteredSource";
    expect(problemsOf({ ...stated("1.1"), "a.py": source })).toEqual([
      'a.py:3  ImportError: SDK 1.1 has no tecton.FilteredSource. Import it from tecton.v09_compat, or set sdk: "0.9" in viewproof.yaml.',
    ]);
  });
});

/** The view's arguments start on line 12. */
const streamView = (...given: string[]): Files => ({
  "a.py": `from datetime import datetime, timedelta
from tecton import *
from tecton.types import *
HOUR = timedelta(hours=1)
SUM = [Aggregation("n", "sum", HOUR)]
SCHEMA = [Field("key", String), Field("n", Int64), Field("ts", Timestamp)]
key = Entity(name="key")
stream = StreamSource(name="stream", batch_config=HiveConfig("t", "d"), stream_config=KafkaConfig("s", "t", len, "ts"))
pushed = PushSource(name="pushed", schema=SCHEMA)
@stream_feature_view(
  entities=[key], mode="spark_sql", ${given.some((each) => each.startsWith("source=")) ? "" : "source=stream,"}
${given.map((each) => `  ${each},`).join("\n")}
)
def view(rows):
  return f"SELECT * FROM {rows}"
`,
});
const CONTINUOUS = "StreamProcessingMode.CONTINUOUS";

describe("a stream view of SDK 0.7", () => {
  test("takes every documented parameter", () => {
    const files = streamView(
      'name="named", description="d", owner="o", tags={"a": "b"}, prevent_destroy=True, options={"a": "b"}',
      `source=pushed, schema=SCHEMA, timestamp_field="ts", aggregations=SUM, stream_processing_mode=${CONTINUOUS}`,
      'online=True, offline=True, feature_start_time=datetime(2023, 1, 1), online_serving_index=["key"]',
      "batch_trigger=BatchTriggerType.MANUAL, manual_trigger_backfill_end_time=datetime(2023, 2, 1)",
      'batch_schedule=HOUR, max_backfill_interval=24 * HOUR, tecton_materialization_runtime="0.7.11"',
      'batch_compute=EMRJsonClusterConfig(json="{}"), stream_compute=DatabricksClusterConfig(number_of_workers=2)',
      'offline_store=DeltaConfig(), online_store=RedisConfig(), output_stream=KinesisOutputStream("s", "r")',
      'monitor_freshness=True, expected_feature_freshness=HOUR, alert_email="team@example.com"',
      "data_quality_enabled=False, skip_default_expectations=True, ttl=None, aggregation_interval=None",
    );
    expect(problemsOf({ ...stated("0.7"), ...files })).toEqual([]);
    expect(kernel.outline().views.map(({ name }) => name)).toEqual(["named"]);
  });

  test.each([
    [`aggregation_mode=${CONTINUOUS}`, "aggregation_mode is deprecated. Use stream_processing_mode instead."],
    [
      "max_batch_aggregation_interval=HOUR",
      "max_batch_aggregation_interval is deprecated. Use max_backfill_interval instead.",
    ],
  ])("warns of %s on its line, but not in an SDK that still wanted it", (argument, message) => {
    expect(problemsOf({ ...stated("0.7"), ...streamView(argument) })).toEqual([`a.py:12  warning: ${message}`]);
    expect(problemsOf({ ...stated("0.5"), ...streamView(argument) })).toEqual([]);
  });

  test.each([
    [`aggregation_mode=${CONTINUOUS}, stream_processing_mode=${CONTINUOUS}`, "and the deprecated aggregation_mode"],
    ["max_batch_aggregation_interval=HOUR, max_backfill_interval=HOUR", "and the deprecated max_batch"],
    ["schema=SCHEMA", "only for a view that has a push source and a transformation"],
    ["source=pushed, schema=SCHEMA[1:]", 'The schema has no field "key"'],
    ["batch_schedule=timedelta(seconds=1.5)", "a fraction of a second"],
    ["online=True", "has no feature_start_time"],
    ["aggregations=SUM, aggregation_interval=HOUR, ttl=HOUR", "Remove the ttl"],
    ["aggregations=SUM, aggregation_interval=HOUR, expected_feature_freshness=HOUR", "at least 2h"],
    ['online_serving_index=["other"]', "which is no join key"],
    ['ttl="1d"', "Pass a timedelta"],
  ])("refuses %s on its line", (argument, message) => {
    const problems = problemsOf({ ...stated("0.7"), ...streamView(argument) });
    expect(problems).toEqual([expect.stringContaining(message)]);
    expect(problems[0]).toMatch(/^a\.py:12 {2}(?!warning)/);
  });

  test.each([
    ["aggregations=SUM", "is in TIME_INTERVAL mode, but has no aggregation_interval"],
    ["source=FilteredSource(stream)", "filters stream by time, which that source cannot do"],
  ])("refuses %s", (argument, message) => {
    expect(problemsOf(streamView(argument))).toEqual([expect.stringContaining(message)]);
  });
});

describe("before 0.4", () => {
  const HEAD = `from tecton import *
key = Entity(name="key")
log = VirtualDataSource(name="log", batch_ds_config=HiveDSConfig("t", "d"))
@sql_transformation(inputs=log)
def rows(table): return f"SELECT * FROM {table}"
`;
  const view = (given: string) => `batch_feature_view(mode="pyspark", entities=[key], ${given})(lambda a: a)`;

  test.each([
    [view('inputs={"b": Input(log)}'), "has the inputs (b), but its function takes (a)"],
    [view('inputs={"a": log}'), "inputs is no dict of Inputs"],
    [view('inputs={"a": Input(log)}, ttl="1 month"'), "ttl is '1 month', which is no duration"],
    ['MaterializationConfig(serving_ttl="30")', "serving_ttl is '30', which is no duration"],
    ['BackfillConfig("all_at_once")', "multiple_batch_schedule_intervals_per_job"],
    ["sql_transformation(inputs=log, has_context=True)(lambda a: a)", "is given the context and 1 input"],
    ['OnlineFeaturePackage(name="a", transformation=rows)', "Pass an @online_transformation"],
    ['TemporalFeaturePackage(name="a", entities=[key], sql="SELECT 1")', "Move it into an @sql_transformation"],
    ['get_transformation("row")', "Its transformations are: rows."],
  ])("%s is refused", (statement, message) => {
    const problems = problemsOf({ "a.py": HEAD + statement });
    expect(problems).toEqual([expect.stringContaining(message)]);
    expect(problems[0]).toMatch(/^a\.py:6 /);
  });

  test("a package needs no materialization", () => {
    const statement = 'TemporalFeaturePackage(name="a:v2", entities=[key], transformation=rows)';
    expect(problemsOf({ "a.py": HEAD + statement })).toEqual([]);
  });
});
