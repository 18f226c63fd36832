format: 1
view: unlock_counts
description: A pushed row counts at once. The view has no function, so its mock has the source's name.
method: events
inputs:
  unlocks:
    columns: {rider_id: String, attempts: Int64, tried_at: Timestamp}
    rows:
      - [ana, 1, 2023-06-10T08:00:00Z]  # five minutes old: left out
      - [ana, 2, 2023-06-10T08:03:00Z]
      - [ana, 4, 2023-06-10T08:05:00Z]
events:
  columns: {rider_id: String, tried_at: Timestamp}
  rows:
    - [ana, 2023-06-10T08:05:00Z]
expected:
  columns: {rider_id: String, tried_at: Timestamp, unlock_counts__attempts_sum_5m_continuous: Int64}
  rows:
    - [ana, 2023-06-10T08:05:00Z, 6]
