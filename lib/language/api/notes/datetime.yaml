datetime.datetime: An instant. Tecton reads one without a `tzinfo` as UTC.
timedelta: A length of time, such as `timedelta(days=7)`.
