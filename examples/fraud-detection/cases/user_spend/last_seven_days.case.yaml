format: 1
view: user_spend
description: On 10 March the window holds 3 to 9 March. The day in progress is not in it.
method: events
inputs:
  transactions:
    columns: {user_id: String, amount: Float64, status: String, timestamp: Timestamp}
    rows:
      - [ana, 500,  approved, 2024-03-02T12:00:00Z]  # eight days back: too old
      - [ana, 100,  approved, 2024-03-03T12:00:00Z]  # the window's first day
      - [ana, 10,   approved, 2024-03-08T12:00:00Z]
      - [ana, 75,   declined, 2024-03-09T12:00:00Z]  # dropped by the WHERE
      - [ana, 1,    approved, 2024-03-10T08:00:00Z]  # today's job has not run
      - [ben, 42.5, approved, 2024-03-09T18:30:00Z]
events:
  columns: {user_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2024-03-10T09:00:00Z]
    - [ben, 2024-03-10T09:00:00Z]
    - [cho, 2024-03-10T09:00:00Z]  # has never paid
expected:
  columns: {user_id: String, timestamp: Timestamp, user_spend__total: Float64, user_spend__count: Int64}
  rows:
    - [ana, 2024-03-10T09:00:00Z, 110,  2]  # 100 + 10
    - [ben, 2024-03-10T09:00:00Z, 42.5, 1]
    - [cho, 2024-03-10T09:00:00Z, null, 0]  # an empty window has no sum
