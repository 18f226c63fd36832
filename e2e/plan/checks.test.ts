import { beforeAll, expect, test } from "vitest";
import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import type { Kernel } from "@/lib/kernel/kernel";
import {
  type Arguments,
  ATTRIBUTES,
  batchView,
  call,
  lineOf,
  list,
  realtimeView,
  repository,
  service,
  streamView,
} from "./definitions";

let kernel: Kernel;
beforeAll(async () => {
  kernel = await startTestKernel();
});

type Twin = (value: string) => string;
const batch =
  (name: string, others: Arguments = {}): Twin =>
  (value) =>
    batchView({ ...others, [name]: value });
const stream =
  (name: string, others: Arguments = {}): Twin =>
  (value) =>
    streamView({ ...others, [name]: value });
const among =
  (view: Twin, first = 'Aggregate("count", DAY, AMOUNT)'): Twin =>
  (feature) =>
    view(list(first, feature));
const windowOf =
  (view: Twin): Twin =>
  (window) =>
    among(view)(`Aggregate("sum", ${window}, AMOUNT)`);
const functionOf =
  (view: Twin): Twin =>
  (name) =>
    among(view)(`Aggregate(${name}, DAY, AMOUNT)`);
const member: Twin = (reference) => batchView() + realtimeView() + service({ features: list("doubled", reference) });
const second =
  (first: string, twin: Twin): Twin =>
  (value) =>
    first + twin(value);
const named =
  (callee: string, others: Arguments = {}): Twin =>
  (name) =>
    call(callee, { ...others, name });

const tiled = batch("features");
const window = windowOf(tiled);
const fn = functionOf(tiled);
const COMPACTED = { compaction_enabled: "True", aggregation_interval: undefined, batch_schedule: "DAY" };
const SINCE = { lifetime_start_time: "START" };
const offset = (by: string) => `TimeWindow(window_size=DAY, offset=${by})`;
const series = (rest: string) => `TimeWindowSeries(series_start=-4 * DAY, ${rest})`;
const LIFETIME = list('Aggregate("sum", LifetimeWindow(), AMOUNT)');
const push = (rest: string) => `PushConfig(post_processor=lambda row: row, input_schema=[AMOUNT]${rest})`;

/** The rule, definitions with one hole, what is right there and what is wrong, the message, and its line if not the hole's. */
// biome-ignore format: a table reads best with one rule a line
const RULES: [string, Twin, string, string, string, string?][] = [
  ["a name has no double underscore", batch("name"), '"a_b"', '"a__b"', 'the name "a__b"'],
  ["a name has no hyphen", named("Entity"), '"a_b"', '"a-b"', 'the name "a-b"'],
  ["a name has no space, and may have a variant", named("FeatureService"), '"a:v2"', '"a v2"', 'the name "a v2"'],
  ["a feature's name follows the same rule", among(batch("features", ATTRIBUTES), 'Attribute("a", Int64)'), 'Attribute("b_c", Int64)', 'Attribute("b__c", Int64)', 'feature named "b__c"'],
  ["a request's columns follow it too", (name) => realtimeView({ sources: `[RequestSource([Field(${name}, Int64)])]` }), '"a_b"', '"a b"', 'column name "a b"'],
  ["so do a stream's", (name) => call("StreamSource", { name: '"s"', stream_config: "PushConfig()", schema: `[Field(${name}, Int64)]` }), '"a_b"', '"a-b"', 'column name "a-b"'],
  ["views of any kind differ in name", second(batchView(), (name) => realtimeView({ name })), '"other"', '"spend"', "another view, at views.py:2"],
  ["entities differ in name, but may have a source's", named("Entity"), '"payments"', '"user"', "another entity, at base.py:9"],
  ["sources differ in name", named("BatchSource", { batch_config: "HISTORY" }), '"user"', '"live"', "another source"],
  ["services differ in name, but may have a view's", second(batchView() + service(), named("FeatureService")), '"spend"', '"checkout"', "another service"],
  ["features differ in name", among(batch("features", ATTRIBUTES), 'Attribute("a", Int64)'), 'Attribute("b", String)', 'Attribute("a", String)', 'two features named "a"'],
  ["default names differ too", fn, '"sum"', '"COUNT"', 'two features named "amount_count_1d_1d"'],

  ["an aggregate view has no ttl", batch("ttl"), "None", "2 * DAY", "Remove the ttl"],
  ["an online view has a start", batch("feature_start_time", { online: "True" }), "START", "None", "no feature_start_time", "online="],
  ["an offline view has a start", stream("feature_start_time", { offline: "True" }), "START", "None", "no feature_start_time", "offline="],
  ["a batch view has a schedule", batch("batch_schedule", ATTRIBUTES), "DAY", "None", "no batch_schedule"],
  ["a schedule is in whole seconds", batch("batch_schedule", ATTRIBUTES), "timedelta(seconds=2)", "timedelta(seconds=1.5)", "whole seconds"],
  ["a schedule is a multiple of the interval", batch("batch_schedule"), "48 * HOUR", "36 * HOUR", "batch_schedule of 1d12h"],
  ["freshness is at least twice the interval", stream("expected_feature_freshness"), "48 * HOUR", "47 * HOUR", "at least 2d"],
  ["a serving index holds join keys", batch("online_serving_index"), '["user_id"]', '["usr_id"]', "Its join keys are: user_id."],
  ["an indexed view is not cached", batch("cache_config", { online_serving_index: '["user_id"]' }), "None", "CacheConfig(60)", "both a cache_config"],
  ["a backfill's end needs a manual trigger", batch("batch_trigger", { manual_trigger_backfill_end_time: "START" }), "BatchTriggerType.MANUAL", "BatchTriggerType.SCHEDULED", "no manual trigger", "backfill_end_time="],
  ["an output stream takes no tiles", stream("stream_processing_mode", { output_stream: "KinesisOutputStream()" }), "StreamProcessingMode.CONTINUOUS", "StreamProcessingMode.TIME_INTERVAL", "aggregates by interval", "output_stream="],
  ["a push post-processor has a mode", (config) => call("StreamSource", { name: '"s"', stream_config: config }), push(', post_processor_mode="python"'), push(""), "PushConfig post_processor_mode"],

  ["a window is a multiple of the interval", window, "48 * HOUR", "36 * HOUR", "window of 1d12h"],
  ["a continuous window need not be", stream("stream_processing_mode", { features: list('Aggregate("sum", HOUR, AMOUNT)') }), "StreamProcessingMode.CONTINUOUS", "None", "window of 1h", "Aggregate("],
  ["an offset is a multiple of the interval", window, offset("-DAY"), offset("-HOUR"), "offset of 1h"],
  ["an offset is not positive", window, offset("-DAY"), offset("HOUR"), "positive offset"],
  ["a series ends at its end", window, series("window_size=2 * DAY"), series("window_size=3 * DAY"), "series of 4d"],
  ["a series does not end in the future", window, series("window_size=DAY, series_end=-DAY"), series("window_size=DAY, series_end=DAY"), "positive series_end"],
  ["a step is a multiple of the interval", window, series("window_size=DAY, step_size=DAY"), series("window_size=DAY, step_size=HOUR"), "step_size of 1h"],
  ["n is at most 1,000", fn, "last(1000)", "last(1001)", "n is 1001"],
  ["n is at least 1", fn, "first_distinct(1)", "first_distinct(0)", "n is 0"],
  ["a percentile is at most 1", fn, "approx_percentile(1.0)", "approx_percentile(1.5)", "percentile is 1.5"],
  ["a percentile is at least 0", fn, "approx_percentile(0.0)", "approx_percentile(-0.5)", "percentile is -0.5"],
  ["a percentile's precision is at least 20", fn, "approx_percentile(0.5, 20)", "approx_percentile(0.5, 19)", "from 20 to 500"],
  ["a distinct count's precision is at most 16", fn, "approx_count_distinct(16)", "approx_count_distinct(17)", "from 4 to 16"],
  ["a mean is of numbers", (type) => among(tiled)(`Aggregate("mean", DAY, Field("x", ${type}))`), "Float32", "String", 'mean of "x"'],
  ["a lifetime needs compaction", batch("compaction_enabled", { ...SINCE, features: LIFETIME }), "True", "False", "Set compaction_enabled=True on", "LifetimeWindow"],
  ["a lifetime needs a start", batch("lifetime_start_time", { ...COMPACTED, features: LIFETIME }), "START", "None", "Set lifetime_start_time on", "LifetimeWindow"],
  ["compaction takes no series, but in batch an offset", windowOf(batch("features", COMPACTED)), offset("-DAY"), series("window_size=DAY"), "cannot have a TimeWindowSeries"],
  ["a compacted stream takes no offset", windowOf(stream("features", COMPACTED)), "3 * DAY", offset("-DAY"), "cannot have an offset"],
  ["a compacted stream approximates only over a lifetime", (over) => among(stream("features", { ...COMPACTED, ...SINCE }))(`Aggregate(approx_count_distinct(), ${over}, AMOUNT)`), "LifetimeWindow()", "3 * DAY", "cannot take approx_count_distinct"],
  ["a compacted stream needs runtime 1.0", stream("tecton_materialization_runtime", COMPACTED), '"1.0.0"', '"0.9.17"', "1.0.0 or later"],
  ["a secondary key is no join key", batch("aggregation_secondary_key"), '"shop"', '"user_id"', "both a join key"],
  ["a secondary key is not aggregated", batch("aggregation_secondary_key"), '"shop"', '"amount"', 'aggregates "amount"'],
  ["a secondary key needs aggregates", batch("aggregation_secondary_key", ATTRIBUTES), "None", '"shop"', "no aggregates"],

  ["a service asks for features that exist", member, 'spend[["amount_sum_1d_1d"]]', 'spend[["amount_sum_7d_1d"]]', "Its features are: amount_sum_1d_1d."],
  ["a secondary key's list is a feature", (name) => batchView({ aggregation_secondary_key: '"shop"' }) + service({ features: `[spend[[${name}]]]` }), '"shop_keys_1d"', '"shop_keys_2d"', 'for "shop_keys_2d"'],
  ["a service maps keys that exist", member, 'spend.with_join_key_map({"user_id": "payer"})', 'spend.with_join_key_map({"payer": "user_id"})', 'maps "payer"'],
  ["a realtime view's keys are its sources'", (key) => batchView() + realtimeView({ sources: '[spend.with_join_key_map({"user_id": "payer"})]' }) + service({ features: `[doubled.with_join_key_map({${key}: "x"})]` }), '"payer"', '"user_id"', "Its join keys are: payer."],
  ["a service serves a feature once", member, 'doubled.with_name("again")', 'doubled[["twice"]]', 'serves "doubled.twice" twice'],
  ["a realtime view asks for features that exist", (name) => batchView() + realtimeView({ sources: `[spend[[${name}]]]` }) + service({ features: "[doubled]" }), '"amount_sum_1d_1d"', '"amount_sum"', 'doubled asks spend for "amount_sum"'],
  ["a service runs where its views can", (realtime_environment) => realtimeView({ environments: '["small"]' }) + service({ features: "[doubled]", realtime_environment }), '"small"', '"large"', "not among the environments"],
];

test.each(RULES)("%s", (_, twin, good, bad, message, line = bad) => {
  expect(setProject(kernel, repository(twin(good))).outline().problems).toEqual([]);
  const files = repository(twin(bad));
  expect(setProject(kernel, files).load().problems).toEqual([]);
  expect(kernel.outline("error").problems).toEqual([
    {
      file: "views.py",
      line: lineOf(files["views.py"], line),
      severity: "error",
      message: expect.stringContaining(message),
    },
  ]);
});

test("every broken rule is reported at once, as a warning unless the caller is stricter", () => {
  setProject(kernel, repository(batchView({ ttl: "DAY", online: "True" }) + service({ name: '"a-b"' })));
  expect(kernel.check().map(({ severity }) => severity)).toEqual(["warning", "warning", "warning"]);
  expect(kernel.outline().problems).toEqual(kernel.check());
  expect(kernel.outline().views.map(({ name }) => name)).toEqual(["spend", "a-b"]);
});
