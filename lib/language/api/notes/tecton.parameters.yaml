# What the editor says of Tecton's parameters. A key is the end of a dotted name, such as `ttl` or `Field.name`.

# Any definition
name: Letters, digits and single underscores. A decorator takes its function's name by default.
description: What it is for. It has no effect on any value.
owner: Who answers for it, usually as an email address.
tags: Labels for people and tools. They have no effect on any value.
prevent_destroy: Makes `plan` refuse a change that would delete it, or compute it afresh.
options: Settings that Tecton's support may ask for. They have no effect here.

# Views
mode:
  note: The language of the function.
  choices:
    spark_sql: returns a Spark SQL query, with each input in an f-string's field
    pyspark: takes and returns PySpark DataFrames
    pandas: takes and returns pandas DataFrames
    python: takes and returns one dict, in a stream or realtime view
    snowflake_sql: returns a Snowflake query
    pipeline: only calls transformations
realtime_feature_view.mode: &realtime-mode
  note: The language of the function.
  choices:
    python: takes a dict for each source, and returns one
    pandas: takes a DataFrame for each source, and returns one with a row for each request
    pipeline: only calls transformations
RealtimeFeatureView.mode: *realtime-mode
sources: >-
  What the function is given, in the order of its parameters. From SDK 1.0, each is cut to the job's range unless it is
  `source.unfiltered()` or `source.select_range(…)`.
realtime_feature_view.sources: &realtime-sources >-
  Request sources and stored views, in the order of the function's parameters. `view[["a"]]` takes some features only.
RealtimeFeatureView.sources: *realtime-sources
source: The stream that the function is given.
entities: What the features are about. The function must return each of their join keys.
features: Either `Aggregate`s or `Attribute`s, never both. The function must return each column that they name.
realtime_feature_view.features: The `Attribute`s that the function returns.
RealtimeFeatureView.features: Either `Calculation`s, or the `Attribute`s that a function returns.
FeatureService.features: Whole views, or some of their features, as `view[["a", "b"]]`.
feature_view_function: The function, where the class is used in place of its decorator.
timestamp_field:
  note: The column that holds each row's time. A row in which it is NULL is dropped.
  text: column
feature_start_time: >-
  Features are NULL before this. An attribute from an earlier row is never served, but earlier rows do fill an
  aggregate's window.
batch_schedule: >-
  How often a job runs. Periods count from 1970, so weekly ones start on Thursdays. A batch row is served from the end
  of its period. The default is the `aggregation_interval`.
aggregation_interval: >-
  The size of a tile, and so the step by which windows move. Each window must be a multiple of it. The tile in progress
  is not in the window.
aggregation_secondary_key:
  note: A column to group by within each key. Every feature becomes a list, beside a list of that column's values.
  text: column
aggregations: The features, as `Aggregation`s. Without any, each other column of the function's output is a feature.
ttl: >-
  How long a row is served for before its features turn NULL. By default it never expires. Aggregates take none.
lifetime_start_time: Where a `LifetimeWindow` starts.
compaction_enabled: Stores whole windows and not tiles. The default names of features then have no interval.
batch_compaction_enabled: The older name of `compaction_enabled`.
stream_compaction_enabled: The older name of `compaction_enabled`.
stream_tiling_enabled: Gathers a compacted stream's newest rows into tiles in the online store.
stream_processing_mode: >-
  `CONTINUOUS` windows end at the event. `TIME_INTERVAL` windows end at the last closed `aggregation_interval`.
aggregation_leading_edge: Whether online windows end at the clock or at the stream's latest event. Tests do not see it.
incremental_backfills: >-
  Runs the function once for each period, even in a backfill. Set it if the function aggregates by itself, up to
  `context.end_time`.
batch_trigger: Whether jobs start on their schedule, or when they are asked for.
context_parameter_name: The function's parameter that takes the context, if it is not called `context`.
secrets: By name, the secrets that the function reads from `context.secrets`. A test supplies their values.
resource_providers: By name, what the function reads from `context.resources`. One that is not mocked is run.
online: Keeps the latest features ready for serving. It needs a `feature_start_time`.
offline: Keeps the features' history, for training.
online_serving_index: The join keys that an online request must give. One that is left out matches any value.
run_transformation_validation: Whether Tecton runs the function to check its columns when the view is applied.
manual_trigger_backfill_end_time: Where the first backfill ends, for a view whose jobs are started by hand.
max_backfill_interval: The longest range that one backfill job takes on.
max_batch_aggregation_interval: The older name of `max_backfill_interval`.
monitor_freshness: Raises an alert when the features are older than `expected_feature_freshness`.
expected_feature_freshness: How old the newest features may be before that is an alert.
alert_email: Where alerts are sent.
data_quality_enabled: Whether Tecton measures each job's output.
skip_default_expectations: Turns off Tecton's own checks on each job's output.
batch_compute: The cluster for batch jobs. It has no effect here.
stream_compute: The cluster for the stream's job. It has no effect here.
offline_store: Where and how the history is kept. It has no effect here.
online_store: Where features are served from. It has no effect here.
cache_config: How long a served value may be cached. It has no effect here.
publish_features_config: Where whole feature values are published. It has no effect here.
output_stream: A stream to which the features are sent on. It has no effect here.
environment: The Python environment that Tecton runs the function in. It has no effect here.
environments: The Python environments that the function can run in. They have no effect here.
required_packages: The packages that the function needs in its environment.
tecton_materialization_runtime: The version of Tecton that runs the jobs. It has no effect here.
transform_server_group: The servers that run realtime and stream functions. They have no effect here.
feature_server_group: The servers that answer this service's requests. They have no effect here.
online_serving_enabled: Whether the service answers online requests. Its stored views must then be `online`.
enable_online_caching: Lets the service answer from the cache of each view that has one.
realtime_environment: The Python environment for the service's realtime views. It has no effect here.
logging: How many of the service's requests are logged. It has no effect here.
join_keys: >-
  The columns that identify one, such as `[Field("user_id", String)]`. A NULL key matches a NULL key.

# Features
function:
  note: One of these, or a call from `tecton.aggregation_functions`, such as `last(3)`. All of these skip NULLs.
  choices:
    sum: the total, or NULL for an empty window
    count: how many values, or 0 for an empty window
    mean: the average, as a Float64
    min: the least value
    max: the greatest value
    last: the latest value
    var_pop: the population's variance, 0 for one value
    var_samp: the sample's variance, NULL for one value
    stddev_pop: the population's standard deviation, 0 for one value
    stddev_samp: the sample's standard deviation, NULL for one value
time_window: >-
  How far back it looks. A batch window ends with the last period whose job has run, so the day in progress is not in it.
input_column: The column of the function's output that is read, as `Field("amount", Float64)`.
column: { note: The column of the function's output that is read., text: column }
Aggregate.name: The default is `<column>_<function>_<window>_<interval>`, such as `amount_sum_7d_1d`.
Attribute.name: { note: The column of the function's output., text: column }
Field.name: { note: The column's name., text: column }
Calculation.name: The feature's name.
dtype: A type from `tecton.types`. On Spark the column must have exactly this type, so an Int64 is no Float64.
expr:
  note: >-
    Reads `<source>.<field>` and `context.request_timestamp`. It has arithmetic, comparisons, AND, OR, NOT, CASE WHEN,
    COALESCE and DATEDIFF, and nothing else.
  text: sql
window_size: The window's length.
offset: How long before the usual end the window ends. It is zero or negative.
series_start: Where the oldest window starts, counted from the usual end. It is negative.
series_end: Where the newest window ends, counted from the usual end. It is zero or negative.
step_size: From one window's start to the next one's. The default is the `window_size`.
n: How many values to keep, up to 1,000.
percentile: From 0.0 to 1.0. The median is 0.5.
precision: How much memory Tecton spends on its estimate. It has no effect here.
element_type: The type of each element.
key_type: The type of each key.
value_type: The type of each value.
fields: Its `Field`s, in order.

# Sources
batch_config: Where the table is, and which column holds its time.
stream_config: Where the stream is, and how a record becomes a row.
schema: Its columns, as `Field`s.
UnityConfig.schema: The schema that holds the table.
catalog: The catalog that holds the schema.
database: The database that holds the table.
table: The table's name.
query: { note: "A query to read, in place of a table.", text: sql }
uri: Where the files are. A path in the project is read when the source is not mocked.
file_format:
  note: How the files are written.
  choices: { parquet: Parquet files, csv: text with commas and a header, json: one JSON object a line }
data_delay: >-
  How long after a period's end its rows have all arrived. Batch features are served that much later. Streams ignore it.
timestamp_format: The Java pattern of the time column, if that is text.
datetime_partition_columns: The columns that partition the table by date. On Spark, a mock is cut by these too.
datepart:
  note: The part of the date that the column holds.
  choices: { year: "2024", month: "3 or 03", day: "9 or 09", hour: "7 or 07", date: "2024-03-09" }
post_processor: A function from the raw records to the rows that views read. A mock stands for what it returns.
supports_time_filtering: Whether the function takes a `filter_context`, and returns only the rows in that range.
watermark_delay_threshold: How late a record may arrive and still be counted by the stream.
initial_stream_position:
  note: Where in the stream reading starts.
  choices: { latest: at new records, trim_horizon: at the oldest record that is kept }
deduplication_columns: The columns by which a repeated record is recognised.

# Retrieval
events: A DataFrame with the join keys, a time column, and any request fields.
spine: The events, as a DataFrame.
timestamp_key: { note: "The events' time column. It is needed only if they have several.", text: column }
mock_inputs: A DataFrame for each source, by the name of the function's parameter.
from_source: Here features always come from sources or mocks, so False is refused.
compute_mode:
  note: Whose rules to follow.
  choices: { spark: Spark's, rift: Rift's }
start_time: The start of the range, which is in it.
end_time: The end of the range, which is not in it.
get_features_in_range.entities: &some-keys A DataFrame of the keys that are wanted. The default is all.
get_partial_aggregates.entities: *some-keys
get_historical_features.entities: *some-keys
max_lookback: How far before the range to look for a row that is still in effect.
input_data: >-
  By the name of each of the function's parameters, a dict or a DataFrame. `"context"` takes a `MockContext`.
request_timestamp: What `context.request_timestamp` gives. The default is now.
join_key_map: For each join key of the view, the events' column that holds it.
namespace: The prefix of the features' names.
MockContext.secrets: Each secret's value, by the name that the view gives it.
MockContext.resources: Each resource, by the name that the view gives it.
