# What the editor says of PySpark's classes. A key is the end of a dotted name.

# Parameters that many share
col: { text: column }
cols: { text: column }
colName: { text: column }
subset: { note: The columns to look at. The default is all., text: column }
existing: { text: column }
pivot_col: { text: column }
functions.lit.col: A Python value, or a list of them.
functions.expr.str: { text: sql }
selectExpr.expr: { text: sql }
filter.condition: { note: "A Column of booleans, or SQL. A row for which it is NULL is dropped.", text: sql }
where.condition: { note: "A Column of booleans, or SQL. A row for which it is NULL is dropped.", text: sql }
sqlQuery: { text: sql }
isin.cols: The values, one by one or in a list.
join.on: { note: "Column names that both sides have, or a condition. NULL keys match nothing.", text: column }
join.how:
  note: Which rows are kept.
  choices:
    inner: the pairs that match
    left: those, and each left row without a match
    right: those, and each right row without a match
    full: those, and each row of either side without a match
    left_semi: the left rows that have a match
    left_anti: the left rows that have none
    cross: every pair
cast.dataType:
  note: A type, or its name in SQL.
  choices:
    string: String
    int: Int32
    bigint: Int64
    float: Float32
    double: Float64
    boolean: Bool
    timestamp: Timestamp
    date: a day, without a time
createDataFrame.data: Tuples, dicts or Rows, or a pandas DataFrame.
createDataFrame.schema: A StructType, the columns' names, or text such as `"id string, amount double"`.

DataFrame: A table. Each method gives a new one, and leaves this one as it is.
DataFrame.select: These columns or expressions only.
DataFrame.selectExpr: These SQL expressions only.
DataFrame.withColumn: Adds a column, or replaces the one of that name.
DataFrame.withColumns: Adds or replaces several columns, each computed from the table as it was.
DataFrame.withColumnRenamed: Renames a column. If there is none of that name, nothing happens.
DataFrame.drop: Without these columns. A name that is not there is passed over.
DataFrame.filter: &filter The rows for which the condition is true.
DataFrame.where: *filter
DataFrame.groupBy: &group Groups the rows, for `agg`. NULL keys form one group.
DataFrame.groupby: *group
DataFrame.agg: Aggregates the whole table into one row.
DataFrame.join: Pairs its rows with another table's.
DataFrame.crossJoin: Every pair of a row of each table.
DataFrame.union: The rows of both, repeats included. Columns are matched by position, not by name.
DataFrame.unionByName: The rows of both, repeats included, with columns matched by name.
DataFrame.distinct: Each different row once.
DataFrame.dropDuplicates: One row for each value of these columns. Spark does not say which.
DataFrame.orderBy: &sort Sorts the rows. NULLs come first when ascending, and last when descending.
DataFrame.sort: *sort
DataFrame.limit: At most this many rows.
DataFrame.fillna: Replaces NULL and NaN in the columns whose type fits the value.
DataFrame.dropna: Without the rows that have NULL or NaN.
DataFrame.alias: Names the table, so that `col("name.column")` tells it from another in a join.
DataFrame.transform: Calls a function on the table, so that it can stand in a chain.
DataFrame.count: The number of rows.
DataFrame.collect: All the rows, as a list of Rows.
DataFrame.first: The first Row, or None.
DataFrame.show: Prints the first rows, to the Output panel.
DataFrame.printSchema: Prints the columns and their types, to the Output panel.
DataFrame.columns: The columns' names.
DataFrame.toPandas: The rows as a pandas DataFrame.
DataFrame.createOrReplaceTempView: Lets `spark.sql` read the table under this name.
GroupedData.agg: One row for each group, with these aggregates.
GroupedData.count: One row for each group, with its number of rows as `count`.
GroupedData.pivot: Makes a column of each value of this one.

Column: An expression on a table's rows. Join conditions with `&`, `|` and `~`, each in brackets.
Column.alias: Names the result.
Column.cast: Converts to another type. A value that cannot be converted becomes NULL.
Column.isNull: Whether it is NULL. NaN is not.
Column.isNotNull: Whether it is anything but NULL.
Column.isin: Whether it is one of the values. NULL if it is NULL itself.
Column.between: Whether it is within the bounds, both included.
Column.eqNullSafe: Equality under which NULL equals NULL.
Column.when: Another branch, which is tried if those before it do not hold.
Column.otherwise: The value where no branch holds. Without it, that is NULL.
Column.over: Computes an aggregate or a window function for each row, on the rows of its window.
Column.like: Whether it matches a pattern, in which `%` is any text and `_` any character.
Column.rlike: Whether a Java regular expression matches any part of it.
Column.substr: A part of the text. The first character is at 1.
Column.getItem: An array's element, counted from 0, or a map's value. NULL if there is none.
Column.asc: Ascending, with NULLs first.
Column.desc: Descending, with NULLs last.

Window: Starts the description of a window, for `Column.over`.
partitionBy: A row's window holds only the rows with the same values of these.
orderBy: Orders the window. By default it then ends at the current row, with that row's ties.
rowsBetween: Bounds the window by counting rows from the current one, both ends included.
rangeBetween: Bounds the window by the distance in its ordering column, both ends included.

SparkSession: Makes tables and runs SQL. Here it needs no JVM.
SparkSession.createDataFrame: A table of Python values.
SparkSession.sql: Runs a Spark SQL statement.
assertDataFrameEqual: Fails unless two tables have the same columns and rows, in any order.
