import type { Choices } from "./template";

// What the batch and stream templates share: customers, and their orders.

export const ORDER_FIELDS = 'Field("customer_id", String), Field("amount", Float64), Field("timestamp", Timestamp)';

export const PAID_ORDERS = {
  spark_sql: `return f"""
    SELECT customer_id, amount, timestamp
    FROM {orders}
    WHERE status = 'paid'
"""`,
  pyspark: `return orders.where(orders.status == "paid").select("customer_id", "amount", "timestamp")`,
  pandas: `return orders[orders["status"] == "paid"][["customer_id", "amount", "timestamp"]]`,
};

export const ORDER_COLUMNS = "{customer_id: String, amount: Float64, status: String, timestamp: Timestamp}";

export function customer({ name, isOlder }: Choices): string {
  return `# Stand-ins, until you import your own entity and source.
customer = Entity(name="${name}_customer", join_keys=[${isOlder ? '"customer_id"' : 'Field("customer_id", String)'}])`;
}

export function ordersTable({ mode }: Choices): string {
  // Rift, which runs pandas views, cannot read Hive.
  return mode === "pandas"
    ? 'FileConfig(uri="s3://shop/orders", file_format="parquet", timestamp_field="timestamp")'
    : 'HiveConfig(database="shop", table="orders", timestamp_field="timestamp")';
}

/** The source as a view takes it, cut to each job's range. */
export function filteredOrders({ isOlder }: Choices): string {
  return isOlder ? "FilteredSource(orders)" : "orders";
}

/** The arguments that a view has whatever its features are. */
export function outputOf({ isOlder, mode }: Choices): string {
  const schema = isOlder && mode === "pandas" ? `\n    schema=[${ORDER_FIELDS}],` : "";
  return `entities=[customer],
    timestamp_field="timestamp",${schema}
    feature_start_time=datetime(2024, 1, 1),`;
}

export function totalAndCount({ isOlder }: Choices, window: string): string {
  const [keyword, maker, column] = isOlder
    ? ["aggregations", "Aggregation", 'column="amount"']
    : ["features", "Aggregate", 'input_column=Field("amount", Float64)'];
  const aggregate = (name: string, fn: string) => `        ${maker}(
            name="${name}",
            function="${fn}",
            ${column},
            time_window=timedelta(${window}),
        ),`;
  return `${keyword}=[\n${aggregate("total", "sum")}\n${aggregate("count", "count")}\n    ],`;
}
