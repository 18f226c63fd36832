format: 1
view: user_spend
description: The SQL alone, before any window. A job reads from its start up to, but not including, its end.
method: transformation
start: 2024-03-01T00:00:00Z
end: 2024-03-02T00:00:00Z
inputs:
  transactions:
    columns: {user_id: String, amount: Float64, status: String, timestamp: Timestamp}
    rows:
      - [ana, 20, approved, 2024-03-01T00:00:00Z]  # at the start: read
      - [ana, 75, declined, 2024-03-01T10:00:00Z]
      - [ben, 30, null,     2024-03-01T11:00:00Z]  # NULL is not 'approved'
      - [ben, 40, approved, 2024-03-01T12:00:00Z]
      - [ben, 50, approved, 2024-03-02T00:00:00Z]  # at the end: not read
expected:
  columns: {user_id: String, amount: Float64, timestamp: Timestamp}
  rows:
    - [ana, 20, 2024-03-01T00:00:00Z]
    - [ben, 40, 2024-03-01T12:00:00Z]
