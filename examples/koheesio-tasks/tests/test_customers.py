from unittest.mock import patch

import pytest
from koheesio.models import ValidationError
from koheesio.spark.readers import Reader
from koheesio.spark.writers import Writer

from customers import Tier, customers_task

FEED = "id int, version int, spent int"


def test_a_threshold_must_be_positive():
    with pytest.raises(ValidationError, match="silver_from"):
        Tier(silver_from=0, gold_from=10)


@pytest.mark.spark
def test_the_writer_gets_one_ranked_row_for_each_customer(spark, context):
    feed = spark.createDataFrame([(1, 1, 50), (1, 2, 150)], FEED)
    task = customers_task(context)
    with patch.object(Reader, "read", return_value=feed), patch.object(Writer, "write") as write:
        task.execute()

    write.assert_called_once_with(task.output.target_df)
    assert task.output.target_df.collect() == [(1, 150, "silver")]


@pytest.mark.spark
def test_a_second_run_updates_known_customers_and_adds_new_ones(spark, context):
    for rows in ([(1, 1, 50), (2, 1, 200)], [(2, 2, 1200), (3, 1, 100)]):
        spark.createDataFrame(rows, FEED).write.format("delta").mode("append").saveAsTable(context.source.table)
        customers_task(context).execute()

    customers = spark.table(context.target.table).orderBy("id")
    assert customers.collect() == [(1, 50, "bronze"), (2, 1200, "gold"), (3, 100, "silver")]
