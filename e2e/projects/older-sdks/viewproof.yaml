format: 1
sdk: "0.7"
