source:
  table: customer_feed
target:
  table: customers
tier:
  silver_from: 100
  gold_from: 1000
