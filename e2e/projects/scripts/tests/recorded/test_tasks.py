import pytest

from koheesio.models import ValidationError
from koheesio.spark.etl_task import EtlTask
from koheesio.spark.readers.dummy import DummyReader
from koheesio.spark.readers.spark_sql_reader import SparkSqlReader
from koheesio.spark.transformations import ColumnsTransformationWithTarget
from koheesio.spark.transformations.drop_column import DropColumn
from koheesio.spark.transformations.dummy import DummyTransformation
from koheesio.spark.transformations.sql_transform import SqlTransform
from koheesio.spark.transformations.transform import Transform
from koheesio.spark.utils import SparkDatatype
from koheesio.spark.writers.dummy import DummyWriter
from pyspark.sql import functions as F

pytestmark = pytest.mark.usefixtures("spark")


def at_least(df, least=0):
    return df.filter(F.col("id") >= least)


class Shout(ColumnsTransformationWithTarget):
    class ColumnConfig(ColumnsTransformationWithTarget.ColumnConfig):
        run_for_all_data_type = limit_data_type = [SparkDatatype.STRING]

    def func(self, column):
        return F.upper(column)


def test_a_task_reads_transforms_in_order_and_writes():
    steps = [Transform(at_least, least=2, unused=1), DummyTransformation()]
    task = EtlTask(source=DummyReader(range=4), transforms=steps, target=DummyWriter(truncate=4))
    output = task.execute()
    assert (output.source_df.count(), output.transform_df.count(), output.target_df.count()) == (4, 2, 2)
    assert task.target.output.head == {"id": 2, "hello": "world"}
    assert task.target.output.df_content.endswith("|  2| w...|\n|  3| w...|\n+---+-----+\n")


def test_a_task_takes_only_steps():
    with pytest.raises(ValidationError, match="transformations.0\n  Input should be an instance of Transformation"):
        EtlTask(source=DummyReader(), transformations=[at_least], target=DummyWriter())


def test_a_reader_reads_when_its_frame_is_asked_for():
    assert DummyReader().df.count() == 100
    assert SparkSqlReader(sql="SELECT ${n} AS n", n="3").read().first().n == 3


def test_a_transformation_is_a_function_of_a_frame(spark):
    doubled = SqlTransform(sql="SELECT id, id * 2 AS twice FROM ${table_name}")
    frame = spark.range(3).transform(Transform.from_func(at_least, least=2)()).transform(doubled)
    assert DropColumn(column="id", df=frame).transform().first().asDict() == {"twice": 4}
    with pytest.raises(RuntimeError):
        DummyTransformation().transform()


@pytest.mark.parametrize(
    ("options", "expected"),
    [
        ({}, {"a": "X", "b": "Y", "n": 1}),
        ({"column": "a", "target_column": "loud"}, {"a": "x", "b": "y", "n": 1, "loud": "X"}),
        ({"columns": ["a", "b", "n"], "target_suffix": "up"}, {"a": "x", "b": "y", "n": 1, "a_up": "X", "b_up": "Y"}),
    ],
)
def test_a_target_is_a_name_for_one_column_and_a_suffix_for_several(spark, options, expected):
    frame = spark.createDataFrame([("x", "y", 1)], ["a", "b", "n"])
    assert Shout(**options).transform(frame).first().asDict() == expected
