format: 1
function: scripts.orders.clean_orders
description: Only an order's last version counts, even when its amount is unreadable.
inputs:
  orders:
    columns: {order_id: Int64, country: String, amount: String, updated_at: Timestamp}
    rows:
      - [1, gb,     "10",   2024-03-01T09:00:00Z]
      - [1, " gb ", "12.5", 2024-03-02T09:00:00Z]  # replaces the row above
      - [2, fr,     "7",    2024-03-01T10:00:00Z]
      - [2, fr,     n/a,    2024-03-01T11:00:00Z]  # drops the whole order
expected:
  columns: {order_id: Int64, country: String, amount: "Decimal(10, 2)", day: Date}
  rows:
    - [1, GB, 12.50, 2024-03-02]
