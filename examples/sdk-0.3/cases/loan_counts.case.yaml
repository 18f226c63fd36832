format: 1
view: loan_counts
description: The names say 24h and 168h, as the definition does, and last_distinct is called lastn.
method: events
inputs:
  loans:
    columns: {member_id: String, author: String, timestamp: Timestamp}
    rows:
      - [ana, Austen, 2022-03-01T10:00:00Z]
      - [ana, Borges, 2022-03-02T10:00:00Z]
      - [ana, Carver, 2022-03-03T10:00:00Z]
      - [ana, Borges, 2022-03-03T11:00:00Z]
events:
  columns: {member_id: String, timestamp: Timestamp}
  rows:
    - [ana, 2022-03-04T09:00:00Z]
expected:
  columns:
    member_id: String
    timestamp: Timestamp
    loan_counts__author_count_24h_1d: Int64
    loan_counts__author_count_168h_1d: Int64
    loan_counts__author_lastn_2_168h_1d: Array(String)
  rows:
    - [ana, 2022-03-04T09:00:00Z, 2, 4, [Carver, Borges]]
