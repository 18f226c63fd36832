format: 1
view: user_credit
description: A report is first served at 06:00 the next day, when its day is over and the bureau's file has arrived.
method: events
inputs:
  reports:
    columns: {user_id: String, score: Int64, timestamp: Timestamp}
    rows:
      - [ana, 580, 2024-03-01T10:00:00Z]
      - [ana, 720, 2024-03-02T10:00:00Z]
events:
  columns: {user_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2024-03-02T05:59:59Z]
    - [ana, 2024-03-02T06:00:00Z]
    - [ana, 2024-03-03T05:59:59Z]
    - [ana, 2024-03-03T06:00:00Z]
expected:
  columns: {user_id: String, timestamp: Timestamp, user_credit__score: Int64, user_credit__subprime: Bool}
  rows:
    - [ana, 2024-03-02T05:59:59Z, null, null]   # no file yet
    - [ana, 2024-03-02T06:00:00Z, 580,  true]
    - [ana, 2024-03-03T05:59:59Z, 580,  true]   # 720 is still on its way
    - [ana, 2024-03-03T06:00:00Z, 720,  false]
