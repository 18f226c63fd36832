format: 1
view: user_credit
description: With a ttl of two days, a report is served for two days from when it arrived, not from its timestamp.
method: events
inputs:
  reports:
    columns: {user_id: String, score: Int64, timestamp: Timestamp}
    rows:
      - [ben, 690, 2024-03-01T10:00:00Z]  # arrives on 2 March at 06:00
events:
  columns: {user_id: String, timestamp: Timestamp}
  rows:
    - [ben, 2024-03-02T06:00:00Z]
    - [ben, 2024-03-04T05:59:59Z]
    - [ben, 2024-03-04T06:00:00Z]
expected:
  columns: {user_id: String, timestamp: Timestamp, user_credit__score: Int64, user_credit__subprime: Bool}
  rows:
    - [ben, 2024-03-02T06:00:00Z, 690,  false]
    - [ben, 2024-03-04T05:59:59Z, 690,  false]  # its last second
    - [ben, 2024-03-04T06:00:00Z, null, null]   # expired
