format: 1
view: fraud_detection
description: Three small swipes test a card, then comes a payment of twenty times the week's spending.
method: events
inputs:
  transactions:
    columns: {user_id: String, amount: Float64, status: String, timestamp: Timestamp}
    rows:
      - [ana, 45, approved, 2024-03-08T12:00:00Z]
  swipes:
    columns: {user_id: String, amount: Float64, timestamp: Timestamp}
    rows:
      - [ana, 1, 2024-03-10T03:01:00Z]
      - [ana, 1, 2024-03-10T03:02:00Z]
      - [ana, 1, 2024-03-10T03:03:00Z]
events:
  columns: {user_id: String, timestamp: Timestamp, amount: Float64}
  rows:
    - [ana, 2024-03-10T03:05:00Z, 900]
expected:
  columns: {user_id: String, timestamp: Timestamp, amount: Float64, user_spend__total: Float64, user_velocity__count: Int64, spend_ratio__ratio: Float64}
  rows:
    - [ana, 2024-03-10T03:05:00Z, 900, 45, 3, 20]  # 900 / 45
