/** The projects in `examples/`, in the order in which they are offered. */
export const EXAMPLES = [
  { name: "fraud-detection", summary: "Batch, stream and realtime views" },
  { name: "store-revenue", summary: "A view with incremental backfills" },
  { name: "glue-job", summary: "A plain PySpark script" },
  { name: "koheesio-tasks", summary: "A task that merges into Delta" },
  { name: "sdk-0.7", summary: "The style of SDK 0.4 to 0.9" },
  { name: "sdk-0.3", summary: "The style of SDK 0.1 to 0.3" },
  { name: "feature-packages", summary: "The earliest SDK" },
] as const;
