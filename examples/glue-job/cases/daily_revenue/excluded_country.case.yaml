format: 1
function: scripts.orders.daily_revenue
description: An excluded country is left out, and an unknown one is not.
arguments: {excluded_countries: [FR]}
inputs:
  orders:
    columns: {country: String, amount: "Decimal(10, 2)", day: Date}
    rows:
      - [GB,   0.10, 2024-03-01]
      - [GB,   0.20, 2024-03-01]
      - [FR,   5.00, 2024-03-01]  # excluded
      - [null, 4.00, 2024-03-01]  # a bare NOT IN would lose this row
expected:
  columns: {day: Date, country: String, revenue: "Decimal(20, 2)"}
  rows:
    - [2024-03-01, GB,   0.30]
    - [2024-03-01, null, 4.00]
