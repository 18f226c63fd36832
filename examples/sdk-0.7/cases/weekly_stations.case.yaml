format: 1
view: weekly_stations
description: Each day's job reads that day and the six before it.
method: events
inputs:
  rides:
    columns: {rider_id: String, station: String, minutes: Float64, ended_at: Timestamp}
    rows:
      - [ana, harbour, 10, 2023-06-03T00:00:00Z]
      - [ana, park,    10, 2023-06-08T12:00:00Z]
      - [ana, park,    10, 2023-06-09T12:00:00Z]
events:
  columns: {rider_id: String, at: Timestamp}
  rows:
    - [ana, 2023-06-10T09:00:00Z]
    - [ana, 2023-06-11T09:00:00Z]
expected:
  columns: {rider_id: String, at: Timestamp, weekly_stations__stations: Int64}
  rows:
    - [ana, 2023-06-10T09:00:00Z, 2]  # 3 to 9 June
    - [ana, 2023-06-11T09:00:00Z, 1]  # 4 to 10 June
