import {
  customer,
  filteredOrders,
  ORDER_COLUMNS,
  ORDER_FIELDS,
  ordersTable,
  outputOf,
  PAID_ORDERS,
  totalAndCount,
} from "./orders";
import type { Choices, Template } from "./template";

/** Spark reads a stream itself. Rift has the rows pushed to it. */
function streamSource(choices: Choices): string {
  const source = (stream: string) => `orders = StreamSource(
    name="${choices.name}_orders",
    batch_config=${ordersTable(choices)},
    ${stream}
)`;
  if (choices.mode === "pandas") {
    return source(`stream_config=PushConfig(),\n    schema=[${ORDER_FIELDS}, Field("status", String)],`);
  }
  return `

def parse_orders(records):
    from pyspark.sql.functions import col, from_json

    schema = "customer_id string, amount double, status string, timestamp timestamp"
    return records.select(from_json(col("data").cast("string"), schema).alias("order")).select("order.*")


${source(`stream_config=KinesisConfig(
        stream_name="orders",
        region="us-west-2",
        post_processor=parse_orders,
        timestamp_field="timestamp",
        initial_stream_position="latest",
    ),`)}`;
}

export const STREAM: Template = {
  label: "Stream",
  summary: "Aggregates that count each event at once",
  bodies: PAID_ORDERS,
  code: (choices, body) => `${customer(choices)}
${streamSource(choices)}


@stream_feature_view(
    mode="${choices.mode}",
    source=${filteredOrders(choices)},
    ${outputOf(choices)}
    batch_schedule=timedelta(days=1),
    stream_processing_mode=StreamProcessingMode.CONTINUOUS,
    ${totalAndCount(choices, "minutes=10")}
)
def ${choices.name}(orders):
${body}`,
  case: (name) => `description: A paid order counts at once, and for ten minutes.
inputs:
  orders:
    columns: ${ORDER_COLUMNS}
    rows:
      - [ana, 100, paid,     2024-03-01T12:00:00Z]
      - [ana, 10,  paid,     2024-03-01T12:05:00Z]
      - [ana, 50,  refunded, 2024-03-01T12:06:00Z]
events:
  columns: {customer_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2024-03-01T12:07:00Z]
    - [ana, 2024-03-01T12:12:00Z]
expected:
  columns: {customer_id: String, timestamp: Timestamp, ${name}__total: Float64, ${name}__count: Int64}
  rows:
    - [ana, 2024-03-01T12:07:00Z, 110, 2]
    - [ana, 2024-03-01T12:12:00Z, 10,  1]  # 12:00 has left`,
};
