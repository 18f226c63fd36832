"""Turns the raw order feed into each day's revenue by country."""

import json
import sys

import boto3
from awsglue.context import GlueContext
from awsglue.job import Job
from awsglue.utils import getResolvedOptions
from botocore.exceptions import ClientError
from pyspark.context import SparkContext
from pyspark.sql import DataFrame, Window
from pyspark.sql import functions as F


def clean_orders(orders: DataFrame, logger) -> DataFrame:
    """Keeps the last version of each order. The feed's amounts are text, and some are not numbers."""
    newest_first = Window.partitionBy("order_id").orderBy(F.col("updated_at").desc())
    latest = (
        orders.withColumn("version", F.row_number().over(newest_first))
        .filter(F.col("version") == 1)
        .select(
            "order_id",
            F.upper(F.trim("country")).alias("country"),
            F.col("amount").cast("decimal(10, 2)").alias("amount"),
            F.to_date("updated_at").alias("day"),
        )
    )
    if unreadable := latest.filter(F.col("amount").isNull()).count():
        logger.info(f"Orders dropped for an unreadable amount: {unreadable}")
    return latest.dropna(subset=["amount"])


def daily_revenue(orders: DataFrame, excluded_countries: list[str]) -> DataFrame:
    """An order with no country still counts."""
    is_excluded = F.coalesce(F.col("country").isin(excluded_countries), F.lit(False))
    return orders.filter(~is_excluded).groupBy("day", "country").agg(F.sum("amount").alias("revenue"))


def read_excluded_countries(bucket: str) -> list[str]:
    try:
        return json.load(boto3.client("s3").get_object(Bucket=bucket, Key="excluded.json")["Body"])
    except ClientError as error:
        if error.response["Error"]["Code"] == "NoSuchKey":
            return []
        raise


def main() -> None:
    args = getResolvedOptions(sys.argv, ["JOB_NAME", "bucket"])
    glue = GlueContext(SparkContext.getOrCreate())
    job = Job(glue)
    job.init(args["JOB_NAME"], args)
    raw = glue.create_dynamic_frame.from_catalog(database="raw", table_name="orders").toDF()
    revenue = daily_revenue(clean_orders(raw, glue.get_logger()), read_excluded_countries(args["bucket"]))
    revenue.write.mode("overwrite").parquet(f"s3://{args['bucket']}/revenue")
    job.commit()


if __name__ == "__main__":
    main()
