format: 1
view: amount_check
description: The function is called once for each row, with the limit mocked as 250.
method: transformation
context:
  secrets: {limit: "250"}
inputs:
  checkout:
    columns: {amount: Float64}
    rows:
      - [100]
      - [250]     # at the limit is not over it
      - [250.01]
      - [300]
expected:
  columns: {over_limit: Bool, round_amount: Bool}
  rows:
    - [false, true]
    - [false, false]
    - [true,  false]
    - [true,  true]
compare:
  ordered: true
