from importlib import import_module
from unittest.mock import patch

import pytest
from pydantic import Field

from delta import DeltaTable
from koheesio.spark.etl_task import EtlTask
from koheesio.spark.readers import Reader
from koheesio.spark.readers.delta import DeltaTableReader, DeltaTableStreamReader
from koheesio.spark.readers.dummy import DummyReader
from koheesio.spark.transformations.transform import Transform
from koheesio.spark.writers import Writer
from koheesio.spark.writers.delta import DeltaTableWriter
from koheesio.spark.writers.dummy import DummyWriter
from pyspark import SparkConf, SparkContext


def test_the_guides_dummy_reader_gives_its_frame(spark):
    task = EtlTask(source=DummyReader(df=spark.range(3)), target=DummyWriter(), transformations=[Transform(odd)])
    assert task.execute().df.collect() == [(1,)]


def test_patching_the_base_classes_cuts_off_every_table(spark):
    task = EtlTask(source=DeltaTableReader(table="in"), target=DeltaTableWriter(table="out"))
    with patch.object(Reader, "read", return_value=spark.range(3)), patch.object(Writer, "write") as write:
        task.execute()
    write.assert_called_once_with(task.output.df)


def odd(df):
    return df.filter("id % 2 = 1")


@pytest.mark.parametrize(
    ("use", "message"),
    [
        (
            lambda spark: import_module("koheesio.spark.readers.kafka"),
            "readers.kafka'. Viewproof has a part of Koheesio",
        ),
        (lambda spark: import_module("koheesio.models").field_serializer, "field_serializer cannot run here"),
        (lambda spark: Field(strict=True), r"Field\(strict=...\) cannot run here"),
        (lambda spark: DeltaTableStreamReader(table="a").read(), "with streaming cannot run here"),
        (lambda spark: DeltaTable.createIfNotExists(spark), "createIfNotExists cannot run here"),
        (lambda spark: spark.range(1).rdd.getNumPartitions(), r"getNumPartitions\(\) after a shuffle"),
        (lambda spark: spark.sparkContext.emptyRDD().pipe("cat"), "no attribute 'pipe'"),
        (lambda spark: spark._jvm.org.apache.hadoop.fs.Path("a"), r"JVM's org.apache.hadoop.fs.Path\(\)"),
    ],
)
def test_what_is_left_out_is_refused_by_name(spark, use, message):
    with pytest.raises(Exception, match=message):
        use(spark)


def test_capfd_captures_printing(spark, capfd):
    spark.range(1).show()
    assert "| id|" in capfd.readouterr().out


def test_a_context_with_a_refused_setting_is_not_kept(sc):
    with pytest.raises(Exception, match="ansi.enabled set to true"):
        SparkContext(conf=SparkConf().set("spark.sql.ansi.enabled", "true"))
    assert SparkContext.getOrCreate() is sc
