format: 1
view: last_ride
description: A stream row is served from its own time, until its ttl has passed.
method: events
inputs:
  rides:
    columns: {rider_id: String, station: String, minutes: Float64, ended_at: Timestamp}
    rows:
      - [ana, harbour, 12, 2023-06-10T08:00:00Z]
events:
  columns: {rider_id: String, ended_at: Timestamp}
  rows:
    - [ana, 2023-06-10T07:59:59Z]
    - [ana, 2023-06-10T08:00:00Z]
    - [ana, 2023-06-12T08:00:00Z]
expected:
  columns: {rider_id: String, ended_at: Timestamp, last_ride__station: String, last_ride__minutes: Float64}
  rows:
    - [ana, 2023-06-10T07:59:59Z, null,    null]
    - [ana, 2023-06-10T08:00:00Z, harbour, 12]
    - [ana, 2023-06-12T08:00:00Z, null,    null]  # two days on
