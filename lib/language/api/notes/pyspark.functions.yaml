# What the editor says of Spark's functions, in PySpark and in SQL alike.

# Columns and conditions
functions.col: The column of this name.
functions.lit: A constant.
functions.expr: A column from a SQL expression.
functions.when: The value where the condition is true. Go on with `.when` or `.otherwise`.
functions.udf: Makes a Python function into one of columns. It returns strings unless it is given a type.
functions.coalesce: The first that is not NULL.
functions.nvl: &nvl The first, or the second if the first is NULL.
functions.ifnull: *nvl
functions.nullif: NULL if the two are equal, and otherwise the first.
functions.nanvl: The first, or the second if the first is NaN.
functions.isnull: Whether it is NULL.
functions.isnan: Whether it is NaN. False for NULL.
functions.greatest: The greatest, skipping NULLs.
functions.least: The least, skipping NULLs.

# Aggregates
functions.count: How many values are not NULL.
functions.count_if: How many rows the condition is true for.
functions.countDistinct: &countDistinct How many different values there are, without NULL.
functions.count_distinct: *countDistinct
functions.sum: The total, skipping NULLs. NULL if there is no value.
functions.avg: &avg The average, skipping NULLs.
functions.mean: *avg
functions.min: The least value, skipping NULLs.
functions.max: The greatest value, skipping NULLs. NaN is greater than any number.
functions.min_by: The first column's value in the row where the second is least.
functions.max_by: The first column's value in the row where the second is greatest.
functions.first: The first value, even if it is NULL, unless NULLs are to be ignored.
functions.last: The last value, even if it is NULL, unless NULLs are to be ignored.
functions.collect_list: The values as an array, without NULLs.
functions.collect_set: The different values as an array, without NULL and in no set order.
functions.stddev: &stddev The sample's standard deviation. NULL for one value.
functions.stddev_samp: *stddev
functions.stddev_pop: The population's standard deviation.
functions.variance: &variance The sample's variance. NULL for one value.
functions.var_samp: *variance
functions.var_pop: The population's variance.
functions.median: The middle value, or the mean of the two in the middle.
functions.percentile: A percentile, from 0 to 1, interpolated between two values.
functions.percentile_approx: &percentile_approx A percentile, from 0 to 1, that is one of the values.
functions.approx_percentile: *percentile_approx
functions.corr: Pearson's correlation of two columns.

# Windows
functions.row_number: The row's place in its window, from 1.
functions.rank: The row's place, from 1. Ties share one, and leave a gap after it.
functions.dense_rank: The row's place, from 1. Ties share one, and leave no gap.
functions.lag: The value some rows earlier in the window, or else the default.
functions.lead: The value some rows later in the window, or else the default.
functions.ntile: Which of so many equal parts of the window the row is in, from 1.

# Numbers
functions.abs: The number without its sign.
functions.round: Rounds to so many decimals. A half goes away from zero.
functions.bround: Rounds to so many decimals. A half goes to the even digit.
functions.floor: Rounds down.
functions.ceil: Rounds up.
functions.sqrt: The square root. NaN for a negative number.
functions.pow: &pow The first to the power of the second.
functions.power: *pow
functions.exp: e to this power.
functions.ln: The natural logarithm. NULL for zero or less.
functions.log: The natural logarithm, or with two arguments, that to the base of the first. NULL for zero or less.
functions.log1p: The natural logarithm of one more than this.
functions.log10: The logarithm to base 10. NULL for zero or less.
functions.pmod: The remainder, which for a positive divisor is never negative.
functions.try_divide: The quotient, or NULL for a division by zero.

# Text
functions.concat: Joins texts or arrays. NULL if any is NULL.
functions.concat_ws: Joins texts with a separator, skipping NULLs.
functions.lower: In small letters.
functions.upper: In capitals.
functions.trim: Without spaces at either end. Tabs and line breaks stay.
functions.length: The number of characters.
functions.substring: &substring A part of the text. The first character is at 1, and the last at -1.
functions.substr: *substring
functions.split: Splits at each match of a Java regular expression.
functions.split_part: One part of a text that is split at a delimiter, from 1.
functions.instr: Where the second text first occurs in the first, from 1. 0 if it does not.
functions.lpad: Pads on the left to a length, or cuts to it.
functions.rpad: Pads on the right to a length, or cuts to it.
functions.replace: Replaces each occurrence of a text.
functions.regexp_extract: A group of the first match of a Java regular expression. Empty text if there is none.
functions.regexp_replace: Replaces each match of a Java regular expression. `$1` is its first group.
functions.levenshtein: The number of edits between two texts.
functions.md5: The MD5 digest, in hexadecimal.
functions.sha2: A SHA-2 digest of so many bits, in hexadecimal.
functions.hash: Spark's Murmur3 hash, of 32 bits.
functions.xxhash64: Spark's xxHash, of 64 bits.

# Dates and times
functions.to_date: A date from text, by a Java pattern if one is given. NULL if it does not fit.
functions.to_timestamp: A time from text, by a Java pattern if one is given. NULL if it does not fit.
functions.date_format: A time as text, by a Java pattern such as `yyyy-MM-dd`.
functions.date_trunc: The start of the time's `year`, `month`, `week`, `day`, `hour` or `minute`. The unit comes first.
functions.trunc: The first day of the date's `year`, `month` or `week`. The unit comes second.
functions.date_add: So many days later, as a date. The time of day is lost.
functions.date_sub: So many days earlier, as a date. The time of day is lost.
functions.add_months: So many months later, as a date.
functions.datediff: The days from the second date to the first. Times of day do not count.
functions.months_between: The months from the second time to the first, with a fraction.
functions.last_day: The last day of the date's month.
functions.year: The year.
functions.month: The month, from 1.
functions.dayofmonth: &dayofmonth The day of the month, from 1.
functions.day: *dayofmonth
functions.dayofweek: The day of the week, from 1 for Sunday.
functions.weekday: The day of the week, from 0 for Monday.
functions.dayofyear: The day of the year, from 1.
functions.weekofyear: The ISO week, which starts on Monday.
functions.hour: The hour, from 0 to 23.
functions.minute: The minute, from 0 to 59.
functions.unix_timestamp: Whole seconds since 1970.
functions.from_unixtime: Seconds since 1970 as text, not as a time.
functions.timestamp_seconds: The time that is so many seconds after 1970.
functions.from_utc_timestamp: What the clocks of a zone show at a time in UTC.
functions.to_utc_timestamp: The time in UTC at which the clocks of a zone show this.
functions.current_timestamp: Now. A view that reads it gives other values in a backfill, so prefer `context.end_time`.
functions.current_date: Today. A view that reads it gives other values in a backfill, so prefer `context.end_time`.

# Arrays, maps and JSON
functions.array: An array of these.
functions.struct: A struct of these.
functions.size: The number of elements. -1 for NULL.
functions.element_at: An array's element, from 1 or from -1 at the end, or a map's value.
functions.array_contains: Whether the array has the value.
functions.array_distinct: Each different element once.
functions.array_join: The elements as one text, skipping NULLs unless they are given a stand-in.
functions.array_sort: Sorted, with NULLs last.
functions.sort_array: Sorted, with NULLs first when ascending.
functions.slice: So many elements from a place, counted from 1.
functions.flatten: One array from an array of arrays.
functions.sequence: An array from a start to an end, both included.
functions.explode: A row for each element. A row whose array is empty or NULL is dropped.
functions.explode_outer: A row for each element. A row whose array is empty or NULL is kept, with NULL.
functions.posexplode: A row for each element, with its place from 0.
functions.transform: Applies a function to each element.
functions.filter: The elements for which a function is true.
functions.exists: Whether a function is true for any element.
functions.aggregate: Folds the elements into one value, from a starting one.
functions.map_keys: A map's keys, as an array.
functions.map_values: A map's values, as an array.
functions.from_json: Reads JSON text by a schema. A field that is missing is NULL.
functions.to_json: A struct, an array or a map as JSON text.
functions.get_json_object: The text at a path such as `$.user.id`, or NULL.
