# What the editor says of Tecton's classes, functions and methods. A key is the end of a dotted name.

# Views
batch_feature_view: &batch >-
  Features that a scheduled job computes from batch sources. A row can be served only once the job for its period has
  run: at the period's end, plus the source's `data_delay`.
BatchFeatureView: *batch
stream_feature_view: &stream >-
  Features that follow a stream. A row is served at once, or when its tile closes if there is an `aggregation_interval`.
StreamFeatureView: *stream
realtime_feature_view: &realtime >-
  Features that are computed for each request, from its fields and from other views' features.
RealtimeFeatureView: A realtime view. With `Calculation`s as its features, it needs no function and no mode.
on_demand_feature_view: *realtime
FeatureTable: Features that are pushed in, not computed. It can be defined here, but not read.
FeatureService: The features that one model reads. Each comes out as `<view>__<feature>`, and realtime ones come last.
Entity: What features are about, such as a user, and the columns that identify one.
transformation: A function of tables that several views can share. A view in `pipeline` mode calls it.
const: Passes a plain value to a transformation, in a pipeline.
materialization_context: The default of a function's `context` parameter. Each job replaces it with its own range.

# Features
Aggregate: &aggregate >-
  A function of a column over a window of time, for each key. An empty window gives a count of 0, an empty list, and
  NULL for the rest.
Aggregation: *aggregate
Attribute: A column that the view's function returns, served as it is. The latest row in effect wins, even if it is NULL.
Calculation: A realtime feature that is one expression on the view's sources.
Embedding: A column embedded by a model that Tecton hosts. It needs a cluster to be computed.
Inference: The output of a model that Tecton hosts. It needs a cluster to be computed.
TimeWindow: A window of a fixed length, which may end before the event.
LifetimeWindow: Every row since the view's `lifetime_start_time`. It needs `compaction_enabled`.
TimeWindowSeries: Several windows in a row. The feature is an array, oldest first.
first: The first `n` values in the window, oldest first.
last: The last `n` values in the window, oldest first.
first_distinct: The first `n` different values in the window, in the order of their first rows.
last_distinct: The last `n` different values in the window, in the order of their last rows.
approx_count_distinct: How many different values the window has, without NULL. Tecton estimates it, and Viewproof counts.
approx_percentile: A percentile of the window's values. Tecton estimates it, and Viewproof computes it exactly.

# Types
Field: A column's name and type.
Bool: True or false.
Int32: A whole number of 32 bits.
Int64: A whole number of 64 bits.
Float32: A floating-point number of 32 bits.
Float64: A floating-point number of 64 bits.
String: Text.
Timestamp: An instant, to the microsecond, in UTC.
Array: A list of values of one type.
Map: Values of one type, by keys of another.
Struct: Named fields, each of its own type.

# Sources
BatchSource: A table that jobs read. In a test, a mock table stands in for it.
StreamSource: A stream, and the table that holds its history. In a test, one mock table stands in for both.
RequestSource: The fields that come with a request. In a test, they are columns of the events.
FilteredSource: A source that is cut to each job's range. Before SDK 1.0, a bare source is read whole.
FileConfig: Files of Parquet, CSV or JSON.
HiveConfig: A table in a Hive or Glue catalog.
UnityConfig: A table in Databricks' Unity Catalog.
SnowflakeConfig: A table or a query in Snowflake.
RedshiftConfig: A table or a query in Redshift.
BigQueryConfig: A table or a query in BigQuery.
KafkaConfig: Kafka topics.
KinesisConfig: A Kinesis stream.
PushConfig: Records that are sent to Tecton's ingest API.
spark_batch_config: Makes a source of a function that takes `spark` and returns a DataFrame. It runs unless it is mocked.
pandas_batch_config: Makes a source of a function that returns a pandas DataFrame. It runs unless it is mocked.
pyarrow_batch_config: Makes a source of a function that returns Arrow data. It runs unless it is mocked.
spark_stream_config: Makes a stream of a function that takes `spark` and returns a streaming DataFrame.
DatetimePartitionColumn: A column that holds one part of each row's date as text, by which a job skips partitions.
FilterContext: The range that a source's function should return. Either end may be None.
unfiltered: The whole source, whatever the job's range. The function's output is still cut to that range.
select_range: >-
  A part of the source for each job, such as from `TectonTimeConstant.MATERIALIZATION_START_TIME - timedelta(days=7)`.
get_dataframe: The source's rows. Here it must be a function or a file of the project.
TectonTimeConstant: The ends of a job's range, for `select_range`. A `timedelta` can be added to them.
MATERIALIZATION_START_TIME: The start of the job's range.
MATERIALIZATION_END_TIME: The end of the job's range, which is not in it.
UNBOUNDED_PAST: No lower limit.
UNBOUNDED_FUTURE: No upper limit.

# Modes
StreamProcessingMode: Whether a stream's windows move with each event, or tile by tile.
CONTINUOUS: The window ends at the event, and holds a row at that very instant.
TIME_INTERVAL: The window ends where the last `aggregation_interval` before the event closed.
BatchTriggerType: What starts a view's jobs.
ComputeMode: Spark or Rift. They differ in small ways, such as whether a mock is cut to the job's range.

# Retrieval
get_features_for_events: >-
  One row for each event, with the features as they could have been served at its time, named `<view>__<feature>`.
get_features_in_range: Each key's features over a range, as periods with `_valid_from` and `_valid_to`.
get_partial_aggregates: The tiles that have data, including the one that starts at `end_time`.
get_historical_features: The older form of `get_features_for_events`, or without a spine, the rows of a range.
run_transformation: >-
  The function's own rows for one job, not aggregated, and cut to `start_time <= time < end_time`. A realtime view takes
  one dict of inputs instead.
RealtimeFeatureView.run_transformation: Calls the function, on dicts in `python` mode and on DataFrames in `pandas` mode.
test_run: The older way to run a view on mocks, which are passed by the names of its function's parameters.
get_feature_columns: The names of the features.
get_timestamp_field: The name of the column that holds each row's time.
transformation_schema: The columns that the function must return.
with_name: The same features under another prefix, so that a service can hold a view twice.
with_join_key_map: The same features, joined to other columns of the events.
to_pandas: The rows as a pandas DataFrame. A whole-number column with a NULL becomes float64.
to_spark: The rows as a PySpark DataFrame.
to_arrow: The rows as an Arrow table.

# Contexts and tests
MaterializationContext: The range of the job that is running the function, and its secrets and resources.
MaterializationContext.start_time: The start of the job's range, which is in it.
MaterializationContext.end_time: The end of the job's range, which is not in it.
end_time_inclusive: One microsecond before `end_time`. Stamp a row with this to keep it in the job.
time_filter_sql: A SQL condition that keeps the rows of the job's range.
RealtimeContext: The time of the request that the function is serving, and its secrets and resources.
RealtimeContext.request_timestamp: The request's time, in UTC. In a test, it is the event's.
request_timestamp_series: The time of each request, for a function in `pandas` mode.
MockContext: Secrets and resources for a test. Pass it among the inputs, as `"context"`.
Secret: Names a secret that Tecton keeps. A test must supply its value.
resource_provider: Makes something once, such as a client, which functions then find in `context.resources`.
TestRepo: The project's definitions, by name.
# Whichever kind of view it gives, most are batch views.
TestRepo.get_feature_view: { note: The view of this name., type: tecton.BatchFeatureView }
TestRepo.get_feature_view.name: { text: view }
TestRepo.get_feature_service: The service of this name.
TestRepo.get_feature_service.name: { text: view }
