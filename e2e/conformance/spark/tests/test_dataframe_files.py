"""Reading files, and the catalogue."""

import pytest
from pyspark.sql import functions as F
from pyspark.sql.utils import AnalysisException

CSV = """id,big,amount,day,at,flag,note,,NOTE
1,3000000000,1.5,2024-02-29,2024-02-29 10:00:00,true,"a, b",,x
2,,2,2024-03-01,2024-03-01T10:00:00+02:00,FALSE,"",,"say \\"hi\\""

3,7,NA,,2024-03-02,, padded ,
"""
JSON = """{"id": 1, "geo": {"lat": 1.5, "city": "Oslo"}, "tags": ["a"], "mixed": 1}

[{"id": 2, "geo": null, "tags": [], "mixed": "x"}, {"id": 3, "amount": 2, "none": null}]
"""


@pytest.fixture
def file(tmp_path):
    def write(name, text):
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
        return str(tmp_path / name)

    return write


def test_csv_is_all_strings_without_a_schema(spark, file, check):
    check(spark.read.csv(file("a.csv", CSV)), ordered=True)
    check(spark.read.option("header", True).csv(file("a.csv", CSV)), ordered=True)


def test_csv_types_are_inferred(spark, file, check):
    check(spark.read.csv(file("a.csv", CSV), header=True, inferSchema=True, nullValue="NA"))


def test_csv_cell_that_does_not_fit_the_schema_is_null(spark, file, check):
    path = file("a.csv", "1;2.50;01/02/2024;yes\n1.5;x;2024-01-02;true\n3;1;03/04/2024;false;extra\n4;;;\n")
    schema = "id int, price decimal(5,1), day date, flag boolean"
    check(spark.read.format("csv").schema(schema).options(sep=";", dateFormat="MM/dd/yyyy").load(path))


def test_csv_modes(spark, file, check):
    path = file("a.csv", "1,a\nx,b\n3\n")
    check(spark.read.csv(path, "id int, name string", mode="DROPMALFORMED"))
    with pytest.raises(Exception):
        spark.read.csv(path, "id int, name string", mode="FAILFAST").collect()


def test_csv_with_doubled_quotes_and_line_breaks(spark, file, check):
    check(spark.read.csv(file("a.csv", 'a,b\n"say ""hi""","one\ntwo"\n'), header=True, escape='"', multiLine=True))


def test_folder_is_read_as_one_table(spark, file, tmp_path, check):
    for name, text in [("a.csv", "n\n1\n"), ("b.csv", "n\n2\n"), ("_SUCCESS", "")]:
        file(name, text)
    check(spark.read.csv(str(tmp_path), header=True))


def test_csv_column_that_starts_with_a_number_never_becomes_a_time(spark, file, check):
    check(spark.read.csv(file("a.csv", "2024\n2024-03-01\n"), inferSchema=True))


def test_csv_infers_text_for_what_only_looks_like_a_date_or_a_number(spark, file, check):
    check(spark.read.csv(file("a.csv", "2024-02-30,inf,Inf\n2024-02-01,1,1\n"), inferSchema=True))


def test_folders_with_an_equals_sign_add_columns(spark, file, tmp_path, check):
    file("day=2024-03-01/hour=7/shop=a%20b/part.csv", "n\n1\n")
    file("day=2024-03-02/hour=08/shop=__HIVE_DEFAULT_PARTITION__/part.csv", "n\n2.5\n")
    check(spark.read.csv(str(tmp_path), header=True, inferSchema=True))
    check(spark.read.csv(str(tmp_path), "hour string, n double", header=True))
    check(spark.read.csv(str(tmp_path / "day=2024-03-01"), header=True))
    check(spark.read.option("recursiveFileLookup", True).csv(str(tmp_path), header=True))


def test_text_is_read_line_by_line(spark, file, check):
    check(spark.read.text(file("a.txt", "one\r\n\n two,2 \n")), ordered=True)


def test_json_types_are_inferred(spark, file, check):
    check(spark.read.json(file("a.json", JSON)))


def test_json_with_a_schema(spark, file, check):
    check(spark.read.schema("id int, mixed int").json(file("a.json", JSON + "{broken\n")))
    check(spark.read.json(file("b.json", '[\n{"id": 1},\n{"id": 2}\n]'), multiLine=True))


def test_parquet(spark, tmp_path, check):
    import pyarrow
    import pyarrow.parquet

    path = str(tmp_path / "a.parquet")
    pyarrow.parquet.write_table(pyarrow.table({"id": [1, None], "tags": [["a"], []]}), path)
    check(spark.read.parquet(path))
    check(spark.read.schema("absent string, ID long").parquet(path))


def test_missing_file_is_refused(spark, tmp_path):
    with pytest.raises(AnalysisException, match="Path does not exist"):
        spark.read.csv(str(tmp_path / "nope.csv"))


def test_saved_table_modes(spark, users, check):
    young, old = users.where("age < 30").select("user_id", "age"), users.where("age > 50").select("age", "user_id")
    young.write.saveAsTable("saved")
    with pytest.raises(AnalysisException):
        old.write.saveAsTable("saved")
    old.write.mode("ignore").saveAsTable("saved")
    old.write.mode("append").saveAsTable("saved")
    check(spark.table("default.saved"))
    old.write.partitionBy("age").saveAsTable("saved", mode="overwrite")
    check(spark.sql("SELECT * FROM Saved"))
    spark.sql("DROP TABLE saved")
    assert not spark.catalog.tableExists("saved")


def test_statements_change_the_catalogue(spark, check):
    spark.sql("CREATE DATABASE IF NOT EXISTS shop")
    spark.sql("CREATE TABLE shop.orders (id BIGINT, total DECIMAL(6, 2)) USING parquet")
    spark.sql("INSERT INTO shop.orders VALUES (1, 2.5), (2, NULL)")
    spark.sql("CREATE TABLE shop.large USING parquet AS SELECT orders.id FROM shop.orders WHERE total > 1")
    spark.range(7, 8).select("id", F.lit(1)).write.insertInto("shop.orders")
    with pytest.raises(AnalysisException):
        spark.sql("INSERT INTO shop.orders VALUES ('x', 1)")
    with pytest.raises(Exception):
        spark.sql("INSERT INTO shop.orders VALUES (1, 12345678)")
    check(spark.sql("CREATE OR REPLACE TEMP VIEW joined AS SELECT * FROM shop.orders LEFT JOIN shop.large USING (id)"))
    check(spark.table("joined"))
    check([table.name for table in spark.catalog.listTables("shop") if not table.isTemporary])
    spark.sql("DROP DATABASE shop CASCADE")
    assert [spark.catalog.dropTempView("joined"), spark.catalog.dropTempView("joined")] == [True, False]


def test_frame_reads_the_rows_that_its_table_has_when_it_is_run(spark, check):
    spark.sql("CREATE TABLE growing (id BIGINT) USING parquet")
    doubled = spark.table("growing").select(F.col("id") * 2)
    spark.sql("INSERT INTO growing VALUES (1), (2)")
    check(doubled)
    with pytest.raises(AnalysisException):
        spark.table("growing").write.saveAsTable("growing", mode="overwrite")
    spark.sql("TRUNCATE TABLE growing")
    check(spark.table("growing"))
    spark.sql("DROP TABLE growing")


def test_partitions_of_a_table_come_last(spark, check):
    spark.sql("CREATE TABLE parted (day DATE, id INT, price DECIMAL(4, 1)) USING parquet PARTITIONED BY (day)")
    spark.sql("INSERT INTO parted VALUES (1, 2.5, DATE'2024-03-01')")
    check(spark.table("parted"))
    check([list(column) for column in spark.catalog.listColumns("parted")])
    spark.sql("DROP TABLE parted")


def test_view_made_in_sql_follows_a_view_that_is_replaced(spark, check):
    spark.range(1).createOrReplaceTempView("lower")
    spark.sql("CREATE OR REPLACE TEMP VIEW by_sql AS SELECT id + 1 AS n FROM lower")
    spark.sql("SELECT id + 1 AS n FROM lower").createOrReplaceTempView("by_frame")
    spark.range(5, 7).createOrReplaceTempView("lower")
    check(spark.table("by_sql"))
    check(spark.table("by_frame"))
    with pytest.raises(AnalysisException):
        spark.sql("CREATE OR REPLACE TEMP VIEW by_sql AS SELECT * FROM by_sql")
    check(spark.table("by_sql"))
    assert all(map(spark.catalog.dropTempView, ["by_sql", "by_frame", "lower"]))


def test_sql_parameters(spark, check):
    check(spark.sql("SELECT txn_id FROM transactions WHERE merchant = :name", args={"name": "Gas & Go"}))
    check(spark.sql("SELECT ? - ? AS v", args=[5, 3]))
    rows = spark.createDataFrame([(1, "it's"), (2, "b")], "id int, kind string")
    check(spark.sql("SELECT {id} FROM {rows} WHERE kind = {kind}", id=rows.id, rows=rows, kind="it's"))


def test_saved_table_keeps_a_zoneless_timestamp(spark, check):
    spark.sql("SELECT TIMESTAMP_NTZ'2024-01-01 00:00:00' AS t, array(1) AS a").write.saveAsTable("zoneless")
    check(spark.table("zoneless").schema.json())
    spark.sql("DROP TABLE zoneless")


def test_long_chain_keeps_the_columns_that_it_passes_on(spark, events, users, check):
    frame = events.withColumn("c0", events.event_id)
    for step in range(60):
        frame = frame.withColumn(f"c{step + 1}", frame[f"c{step}"] + 1)
    frame = frame.drop(*(f"c{step}" for step in range(2, 59)))
    check(frame.join(users.select("user_id", "age"), "user_id", "right"))
