import pytest

from delta.tables import DeltaTable
from koheesio.spark.delta import DeltaTableStep
from koheesio.spark.readers.delta import DeltaTableReader
from koheesio.spark.writers import BatchOutputMode
from koheesio.spark.writers.delta import DeltaTableWriter
from pyspark.errors import AnalysisException

pytestmark = pytest.mark.delta
SCHEMA = "id int, n int"
ON = "target.id = source.id"


@pytest.fixture
def stock(spark):
    frame = spark.createDataFrame([(1, 10), (2, 20), (3, None)], SCHEMA)
    spark.sql("DROP TABLE IF EXISTS stock")
    DeltaTableWriter(table="stock").write(frame)
    return DeltaTable.forName(spark, "stock").alias("target")


@pytest.fixture
def changes(spark):
    return spark.createDataFrame([(1, 0), (2, 5), (4, 40)], SCHEMA).alias("source")


def rows(**options):
    return sorted(map(tuple, DeltaTableReader(table="stock", **options).read().collect()), key=str)


def test_a_name_is_split_and_a_missing_table_cannot_be_read(spark):
    table = DeltaTableStep(table="default.absent")
    assert (table.database, table.table, table.exists, table.columns) == ("default", "absent", False, None)
    with pytest.raises(AnalysisException):
        DeltaTableReader(table=table).read()


def test_writing_appends_by_default(stock, changes):
    DeltaTableWriter(table="stock").write(changes.select("n", "id"))
    assert rows(filter_cond="id = 2", columns="n") == [(20,), (5,)]


def test_merge_all_updates_and_inserts(stock, changes):
    options = {"merge_cond": ON, "update_cond": "source.n > 0"}
    DeltaTableWriter(table="stock", output_mode=BatchOutputMode.MERGEALL, output_mode_params=options).write(changes)
    assert rows() == [(1, 10), (2, 5), (3, None), (4, 40)]


def test_each_row_takes_the_first_clause_that_holds(stock, changes):
    clauses = [
        {"clause": "whenMatchedDelete", "condition": "source.n = 0"},
        {"clause": "whenMatchedUpdate", "set": {"target.n": "target.n + source.n"}},
        {"clause": "whenNotMatchedInsert", "values": {"id": "id"}},
        {"clause": "whenNotMatchedBySourceUpdate", "set": {"n": "-1"}},
    ]
    options = {"merge_cond": ON, "merge_builder": clauses}
    DeltaTableWriter(table="stock", output_mode="merge", output_mode_params=options).write(changes)
    assert rows() == [(2, 25), (3, -1), (4, None)]


def test_a_row_cannot_be_updated_twice(stock, changes):
    with pytest.raises(Exception, match="multiple source rows"):
        stock.merge(changes.union(changes).alias("source"), ON).whenMatchedUpdateAll().execute()


def test_a_null_condition_leaves_the_row(stock):
    stock.update("n > 10", {"n": "n * 2L"})
    stock.delete("n < 20")
    assert rows() == [(2, 40), (3, None)]


def test_a_value_that_overflows_is_not_stored(stock):
    with pytest.raises(Exception, match="overflow|cannot hold"):
        stock.update(set={"n": "3000000000"})
