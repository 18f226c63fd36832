format: 1
view: ride_totals
description: A ride counts once its ten-minute tile has ended. A window of 24 hours is named 1d.
method: events
inputs:
  rides:
    columns: {rider_id: String, station: String, minutes: Float64, ended_at: Timestamp}
    rows:
      - [ana, harbour, 10, 2023-06-10T06:00:00Z]
      - [ana, park,    30, 2023-06-10T08:04:00Z]
events:
  columns: {rider_id: String, ended_at: Timestamp}
  rows:
    - [ana, 2023-06-10T08:09:00Z]
    - [ana, 2023-06-10T08:10:00Z]
expected:
  columns:
    rider_id: String
    ended_at: Timestamp
    ride_totals__minutes_sum_1h_10m: Float64
    ride_totals__minutes_mean_1d_10m: Float64
  rows:
    - [ana, 2023-06-10T08:09:00Z, null, 10]
    - [ana, 2023-06-10T08:10:00Z, 30,   20]
