format: 1
view: user_velocity
description: A continuous window holds the event's own instant, but not the instant ten minutes before it.
method: events
inputs:
  swipes:
    columns: {user_id: String, amount: Float64, timestamp: Timestamp}
    rows:
      - [ana, 1,    2024-03-10T09:00:00Z]         # ten minutes before: out
      - [ana, 10,   2024-03-10T09:00:00.000001Z]  # a microsecond later: in
      - [ana, 100,  2024-03-10T09:10:00Z]         # at the event: in
      - [ana, 1000, 2024-03-10T09:10:00.000001Z]  # the future: out
events:
  columns: {user_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2024-03-10T09:10:00Z]
expected:
  columns: {user_id: String, timestamp: Timestamp, user_velocity__total: Float64, user_velocity__count: Int64}
  rows:
    - [ana, 2024-03-10T09:10:00Z, 110, 2]  # 10 + 100
