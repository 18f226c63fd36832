import io
import unittest
from datetime import datetime
from decimal import Decimal
from unittest.mock import Mock, patch

from botocore.exceptions import ClientError
from pyspark.sql import Row

from scripts.orders import clean_orders, read_excluded_countries


class TestCleanOrders:
    def clean(self, spark, amounts, logger):
        rows = [
            Row(order_id=index, country="gb", amount=amount, updated_at=datetime(2024, 3, 1))
            for index, amount in enumerate(amounts)
        ]
        orders = spark.createDataFrame(spark.sparkContext.parallelize(rows))
        return clean_orders(orders, logger).rdd.map(lambda row: row.amount).collect()

    def test_half_a_penny_rounds_up(self, spark):
        assert self.clean(spark, ["1.005"], Mock()) == [Decimal("1.01")]

    def test_unreadable_amounts_are_dropped_and_logged(self, spark):
        logger = Mock()
        assert self.clean(spark, ["n/a", "2", "1,000"], logger) == [2]
        logger.info.assert_called_once_with("Orders dropped for an unreadable amount: 2")


@patch("boto3.client")
class TestReadExcludedCountries(unittest.TestCase):
    def test_the_list_comes_from_the_bucket(self, client):
        client().get_object.return_value = {"Body": io.BytesIO(b'["FR"]')}
        self.assertEqual(read_excluded_countries("shop"), ["FR"])
        client().get_object.assert_called_once_with(Bucket="shop", Key="excluded.json")

    def test_a_missing_list_excludes_nothing(self, client):
        client().get_object.side_effect = ClientError({"Error": {"Code": "NoSuchKey"}}, "GetObject")
        self.assertEqual(read_excluded_countries("shop"), [])

    def test_any_other_error_stops_the_job(self, client):
        client().get_object.side_effect = ClientError({"Error": {"Code": "AccessDenied"}}, "GetObject")
        with self.assertRaisesRegex(ClientError, "AccessDenied"):
            read_excluded_countries("shop")
