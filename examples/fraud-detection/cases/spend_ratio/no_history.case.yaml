format: 1
view: spend_ratio
description: The ratio is NULL for a user with no recent spending. The mock feeds user_spend, which this view reads.
method: events
inputs:
  transactions:
    columns: {user_id: String, amount: Float64, status: String, timestamp: Timestamp}
    rows:
      - [ana, 30, approved, 2024-03-07T12:00:00Z]
      - [ana, 50, approved, 2024-03-08T12:00:00Z]
events:
  columns: {user_id: String, timestamp: Timestamp, amount: Float64}
  rows:
    - [ana, 2024-03-10T09:00:00Z, 200]
    - [cho, 2024-03-10T09:00:00Z, 200]
expected:
  columns: {user_id: String, timestamp: Timestamp, amount: Float64, spend_ratio__ratio: Float64}
  rows:
    - [ana, 2024-03-10T09:00:00Z, 200, 2.5]   # 200 / (30 + 50)
    - [cho, 2024-03-10T09:00:00Z, 200, null]  # 200 / NULL
