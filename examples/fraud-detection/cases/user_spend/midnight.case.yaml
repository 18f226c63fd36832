format: 1
view: user_spend
description: A purchase at midnight belongs to the day that it starts, and is first seen the next midnight.
method: events
inputs:
  transactions:
    columns: {user_id: String, amount: Float64, status: String, timestamp: Timestamp}
    rows:
      - [ana, 1,  approved, 2024-03-01T23:59:59.999999Z]  # last instant of 1 March
      - [ana, 10, approved, 2024-03-02T00:00:00Z]         # first instant of 2 March
events:
  columns: {user_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2024-03-01T23:59:59.999999Z]
    - [ana, 2024-03-02T00:00:00Z]
    - [ana, 2024-03-03T00:00:00Z]
    - [ana, 2024-03-09T00:00:00Z]
expected:
  columns: {user_id: String, timestamp: Timestamp, user_spend__total: Float64, user_spend__count: Int64}
  rows:
    - [ana, 2024-03-01T23:59:59.999999Z, null, 0]  # 1 March is not over
    - [ana, 2024-03-02T00:00:00Z,        1,    1]  # 1 March is in
    - [ana, 2024-03-03T00:00:00Z,        11,   2]  # both days are in
    - [ana, 2024-03-09T00:00:00Z,        10,   1]  # 1 March has left
