format: 1
view: last_order
description: The day's last order of each shopper. A quotient of integers has six places, and Sunday is day 0.
method: transformation
start: 2024-03-03T00:00:00Z
end: 2024-03-04T00:00:00Z
inputs:
  orders:
    columns: {shopper_id: String, placed_at: Timestamp, items: Int64, total: Int64}
    rows:
      - [a, 2024-03-03T09:00:00Z, 1, 5]
      - [a, 2024-03-03T17:00:00Z, 3, 20]
      - [b, 2024-03-03T12:00:00Z, 0, 0]
expected:
  columns: {SHOPPER_ID: String, PLACED_AT: Timestamp, ITEMS: Int64, UNIT_PRICE: Float64, WEEKDAY: Float64}
  rows:
    - [a, 2024-03-03T17:00:00Z, 3, 6.666667, 0]
    - [b, 2024-03-03T12:00:00Z, 0, 0, 0]
