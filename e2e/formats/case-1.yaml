format: 1
view: user_spend
description: A purchase at midnight is first seen the next midnight.
method: events
now: 2024-03-05T00:00:00Z
context:
  secrets: { api_key: mock }
inputs:
  transactions:
    columns: { user_id: String, amount: Float64, count: Int64, timestamp: Timestamp }
    rows:
      - [007, 1, 9007199254740993, 2024-03-01T23:59:59.999999Z] # last instant of the day
      - ["null", .nan, null, 2024-03-02 00:00:00]
events:
  file: events.csv
expected:
  columns: { user_id: String, total: Float64 }
  rows:
    - [no, 1.5]
compare: { ordered: true, columns: listed, relative: 0.001, absolute: 0.5 }
