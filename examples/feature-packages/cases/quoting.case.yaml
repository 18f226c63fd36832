format: 1
view: quoting
description: All four kinds of package, joined to one request.
method: events
inputs:
  parcels:
    columns: {sender_id: String, grams: Int64, timestamp: Timestamp}
    rows:
      - [ana, 500,  2020-10-01T00:00:00Z]
      - [ana, 2100, 2020-10-07T18:00:00Z]
  sender_rating:
    columns: {sender_id: String, stars: Float64, timestamp: Timestamp}
    rows:
      - [ana, 4.5, 2020-10-08T08:00:00Z]
events:
  columns: {sender_id: String, timestamp: Timestamp, address: String}
  rows:
    - [ana, 2020-10-08T09:00:00Z, "4 Mill Lane, Leeds"]
expected:
  columns:
    sender_id: String
    timestamp: Timestamp
    address: String
    weekly_weight__kilograms: Int64
    parcel_counts__kilograms_count_24h_1h: Int64
    sender_rating__stars: Float64
    address_shape__parts: Int64
  rows:
    - [ana, 2020-10-08T09:00:00Z, "4 Mill Lane, Leeds", 4, 1, 4.5, 2]
