format: 1
function: customers.latest_per_key
description: The highest version wins, wherever it is in the feed.
arguments: {key: id}
inputs:
  df:
    columns: {id: Int32, version: Int32, spent: Int32}
    rows:
      - [1, 2, 150]
      - [1, 1, 50]   # arrived late
      - [2, 1, 10]
expected:
  columns: {id: Int32, spent: Int32}
  rows:
    - [1, 150]
    - [2, 10]
