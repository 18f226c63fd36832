import { customer, filteredOrders, ORDER_COLUMNS, ordersTable, outputOf, PAID_ORDERS, totalAndCount } from "./orders";
import type { Choices, Template } from "./template";

function batchView(choices: Choices, settings: string, parameters: string, body: string): string {
  return `${customer(choices)}
orders = BatchSource(
    name="${choices.name}_orders",
    batch_config=${ordersTable(choices)},
)


@batch_feature_view(
    mode="${choices.mode}",
    sources=[${filteredOrders(choices)}],
    ${outputOf(choices)}
    ${settings}
)
def ${choices.name}(${parameters}):
${body}`;
}

function dailyAmount({ isOlder }: Choices, ttlDays: number): string {
  return `batch_schedule=timedelta(days=1),
    ttl=timedelta(days=${ttlDays}),${isOlder ? "" : '\n    features=[Attribute("amount", Float64)],'}`;
}

const ORDERS = `inputs:
  orders:
    columns: ${ORDER_COLUMNS}
    rows:
      - [ana, 100, paid,     2024-03-01T12:00:00Z]
      - [ana, 10,  paid,     2024-03-05T09:00:00Z]
      - [ana, 1,   paid,     2024-03-05T12:00:00Z]
      - [ana, 50,  refunded, 2024-03-05T15:00:00Z]`;

export const AGGREGATE: Template = {
  label: "Aggregate",
  summary: "Sums and counts over a window of time",
  bodies: PAID_ORDERS,
  code(choices, body) {
    const settings = `aggregation_interval=timedelta(days=1),\n    ${totalAndCount(choices, "days=7")}`;
    return batchView(choices, settings, "orders", body);
  },
  case: (name) => `description: Paid orders count for seven days, from the midnight after them.
${ORDERS}
events:
  columns: {customer_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2024-03-06T09:00:00Z]
    - [ana, 2024-03-09T09:00:00Z]
expected:
  columns: {customer_id: String, timestamp: Timestamp, ${name}__total: Float64, ${name}__count: Int64}
  rows:
    - [ana, 2024-03-06T09:00:00Z, 111, 3]
    - [ana, 2024-03-09T09:00:00Z, 11,  2]  # 1 March has left`,
};

export const ATTRIBUTE: Template = {
  label: "Latest value",
  summary: "Each key's newest row, until it expires",
  bodies: PAID_ORDERS,
  code: (choices, body) => batchView(choices, dailyAmount(choices, 30), "orders", body),
  case: (name) => `description: The last paid order is served from the midnight after it.
${ORDERS}
events:
  columns: {customer_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2024-03-05T18:00:00Z]
    - [ana, 2024-03-06T09:00:00Z]
expected:
  columns: {customer_id: String, timestamp: Timestamp, ${name}__amount: Float64}
  rows:
    - [ana, 2024-03-05T18:00:00Z, 100]  # 5 March's job has not run
    - [ana, 2024-03-06T09:00:00Z, 1]`,
};

export const INCREMENTAL: Template = {
  label: "Incremental",
  summary: "Your own GROUP BY, run once for each day",
  bodies: {
    spark_sql: `return f"""
    SELECT
        customer_id,
        SUM(amount) AS amount,
        TO_TIMESTAMP('{context.end_time}') - INTERVAL 1 MICROSECOND AS timestamp
    FROM {orders}
    WHERE status = 'paid'
    GROUP BY customer_id
"""`,
    pyspark: `from pyspark.sql import functions as F

totals = orders.where(orders.status == "paid").groupBy("customer_id").agg(F.sum("amount").alias("amount"))
return totals.withColumn("timestamp", F.lit(context.end_time - timedelta(microseconds=1)))`,
    pandas: `totals = orders[orders["status"] == "paid"].groupby("customer_id", as_index=False)["amount"].sum()
return totals.assign(timestamp=context.end_time - timedelta(microseconds=1))`,
  },
  code(choices, body) {
    const context = choices.isOlder ? "context=materialization_context()" : "context";
    return batchView(
      choices,
      `incremental_backfills=True,\n    ${dailyAmount(choices, 2)}`,
      `orders, ${context}`,
      body,
    );
  },
  case: (name) => `description: Each day's job sums that day's paid orders.
${ORDERS}
events:
  columns: {customer_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2024-03-02T09:00:00Z]
    - [ana, 2024-03-06T09:00:00Z]
expected:
  columns: {customer_id: String, timestamp: Timestamp, ${name}__amount: Float64}
  rows:
    - [ana, 2024-03-02T09:00:00Z, 100]  # 1 March
    - [ana, 2024-03-06T09:00:00Z, 11]   # 5 March`,
};
