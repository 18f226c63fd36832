import { definerIn } from "./defined-views";
import type { Statement } from "./statements";

const SETTINGS =
  /^(?:viewproof\.yaml|repo\.yaml|\.tecton(?:ignore)?|requirements[^/]*\.txt|pyproject\.toml|(?:pytest|tox)\.ini|setup\.cfg|wheels\/[^/]*\.whl)$/;

/** Every case of a project depends on these. */
export function isSettingsFile(path: string): boolean {
  return SETTINGS.test(path);
}

/** What today's SDK lacks, from lib/python/tecton/_generations/history.py. A test holds the two together. */
const OLDER = new RegExp(
  `\\b(?:${[
    "(?:sql|pyspark|online)_transformation|(?:SQL|PySpark|Online)Transformation|RequestContext",
    "\\w+(?:DataSource|DSConfig|FeaturePackage)|get_feature_package|get_virtual_data_source",
    "(?:DataSource|Materialization|Backfill|Monitoring|Features|(?:NewDatabricks|NewEMR|Existing)Cluster)Config",
    "Input|(?:Feature)?Aggregation|AggregationMode|FilteredSource|PushSource|OnDemandFeatureView",
    "tecton_sliding_window|inlined|\\w+_aggregate_feature_view|on_demand_feature_view|\\w*WINDOW_UNBOUNDED_PRECEDING",
    "tecton_spark|tecton\\.(?:feature_views|feature_table|compat)",
    "(?:inputs|family|name_override|default_join_keys|output_schema|offline_config)(?==)",
    "(?:aggregation_mode|aggregations|on_demand_environment)(?==)",
    'join_keys=[[(]"\\d+',
  ].join("|")})\\b`,
);

/** One such file, anywhere, makes the whole project follow an older SDK, unless viewproof.yaml states the version. */
export function pointsToOlderSdk(statements: readonly Statement[]): boolean {
  return statements.some(({ code }) => {
    const given = definerIn(code)?.given ?? ["features="];
    return OLDER.test(code) || !given.some((argument) => argument.startsWith("features="));
  });
}

/** One such file, anywhere, overrules requirements that ask for Rift alone. */
export function usesSpark(source: string): boolean {
  return /spark_sql|pyspark/i.test(source);
}
