format: 1
view: region_revenue
description: Each day's job sums its own three days, so a sale leaves the revenue after the third.
method: events
inputs:
  sales:
    columns: {store_id: Int64, amount: Float64, sold_at: Timestamp}
    rows:
      - [1, 1,  2024-03-01T12:00:00Z]
      - [1, 10, 2024-03-03T12:00:00Z]
  stores:
    columns: {store_id: Int64, region: String}
    rows:
      - [1, north]
events:
  columns: {region: String, timestamp: Timestamp}
  rows:
    - [north, 2024-03-04T09:00:00Z]
    - [north, 2024-03-05T09:00:00Z]
expected:
  columns: {region: String, timestamp: Timestamp, region_revenue__revenue: Float64, region_revenue__share: Float64}
  rows:
    - [north, 2024-03-04T09:00:00Z, 11, 1]  # 1 to 3 March
    - [north, 2024-03-05T09:00:00Z, 10, 1]  # 2 to 4 March
