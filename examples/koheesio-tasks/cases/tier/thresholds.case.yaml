format: 1
function: customers.Tier
description: A tier starts at its threshold.
arguments: {silver_from: 100, gold_from: 1000}
inputs:
  df:
    columns: {id: Int32, spent: Int32}
    rows:
      - [1, 99]
      - [2, 100]
      - [3, 1000]
      - [4, null]  # no purchase yet
expected:
  columns: {id: Int32, spent: Int32, tier: String}
  rows:
    - [1, 99,   bronze]
    - [2, 100,  silver]
    - [3, 1000, gold]
    - [4, null, bronze]
