format: 1
view: weekly_weight
description: Each day's job looks back seven days, and its total is served as soon as the day ends.
method: events
inputs:
  parcels:
    columns: {sender_id: String, grams: Int64, timestamp: Timestamp}
    rows:
      - [ana, 500,  2020-10-01T00:00:00Z]
      - [ana, 2100, 2020-10-07T18:00:00Z]
events:
  columns: {sender_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2020-10-07T23:59:59Z]
    - [ana, 2020-10-08T00:00:00Z]
    - [ana, 2020-10-09T00:00:00Z]
expected:
  columns: {sender_id: String, timestamp: Timestamp, weekly_weight__kilograms: Int64}
  rows:
    - [ana, 2020-10-07T23:59:59Z, 1]  # 30 September to 6 October
    - [ana, 2020-10-08T00:00:00Z, 4]  # 1 + 3
    - [ana, 2020-10-09T00:00:00Z, 3]
