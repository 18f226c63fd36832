format: 1
view: distinct_authors
description: One job makes a three-day window for each of its days, and reads two days before its start to fill them.
method: transformation
start: 2022-03-03T00:00:00Z
end: 2022-03-07T00:00:00Z
inputs:
  loans:
    columns: {member_id: String, author: String, timestamp: Timestamp}
    rows:
      - [ana, Austen, 2022-03-01T10:00:00Z]
      - [ana, Borges, 2022-03-02T10:00:00Z]
      - [ana, Carver, 2022-03-03T10:00:00Z]
      - [ana, Borges, 2022-03-03T11:00:00Z]
expected:
  columns: {member_id: String, authors: Int64, timestamp: Timestamp}
  rows:
    - [ana, 3, 2022-03-03T23:59:59.999999Z]  # 1 to 3 March
    - [ana, 2, 2022-03-04T23:59:59.999999Z]
    - [ana, 2, 2022-03-05T23:59:59.999999Z]  # the next window is empty
