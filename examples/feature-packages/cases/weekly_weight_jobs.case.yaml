format: 1
view: weekly_weight
description: Two days are two jobs, and each stamps its rows with its own end.
method: transformation
start: 2020-10-07T00:00:00Z
end: 2020-10-09T00:00:00Z
inputs:
  parcel_log:
    columns: {sender_id: String, grams: Int64, timestamp: Timestamp}
    rows:
      - [ana, 500,  2020-10-01T00:00:00Z]
      - [ana, 2100, 2020-10-07T18:00:00Z]
expected:
  columns: {sender_id: String, kilograms: Int64, timestamp: Timestamp}
  rows:
    - [ana, 4, 2020-10-08T00:00:00Z]
    - [ana, 3, 2020-10-09T00:00:00Z]
