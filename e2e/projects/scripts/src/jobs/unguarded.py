"""A Glue script that makes its clients as it loads."""

import boto3
from awsglue.context import GlueContext
from awsglue.job import Job
from awsglue.transforms import *  # noqa: F403
from botocore.exceptions import ClientError

from pyspark.context import SparkContext

glue = GlueContext(SparkContext.getOrCreate())
logger = glue.get_logger()
job = Job(glue)
job.init("unguarded", {})
s3 = boto3.client("s3")
table = boto3.Session(region_name="eu-west-2").resource("dynamodb").Table("runs")


def size_of(key):
    try:
        return s3.head_object(Bucket="lake", Key=key)["ContentLength"]
    except ClientError as error:
        logger.warn(error.response["Error"]["Code"])
        return None


if __name__ == "__main__":
    raise SystemExit("The main block ran.")
