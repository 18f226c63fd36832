format: 1
view: member_fines
description: The day's job starts two hours after midnight.
method: events
inputs:
  fines:
    columns: {member_id: String, cents: Int64, timestamp: Timestamp}
    rows:
      - [ana, 250, 2022-03-01T15:00:00Z]
events:
  columns: {member_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2022-03-02T01:59:59Z]
    - [ana, 2022-03-02T02:00:00Z]
expected:
  columns: {member_id: String, timestamp: Timestamp, member_fines__owed: Float64}
  rows:
    - [ana, 2022-03-02T01:59:59Z, null]
    - [ana, 2022-03-02T02:00:00Z, 2.5]
