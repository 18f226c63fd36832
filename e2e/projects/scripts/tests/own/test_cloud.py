import importlib.util
import unittest
from unittest import mock

import boto3
import pytest
from awsglue.context import GlueContext
from awsglue.dynamicframe import DynamicFrame
from awsglue.utils import GlueArgumentError, getResolvedOptions
from azure.storage.blob import BlobServiceClient
from botocore.exceptions import BotoCoreError, ClientError, NoCredentialsError
from botocore.stub import ANY, Stubber
from google.api_core.exceptions import NotFound
from google.cloud import storage
from jobs import unguarded
from pyspark.dbutils import DBUtils
from snowflake import connector

pytestmark = pytest.mark.usefixtures("spark")


@pytest.mark.parametrize(
    ("use", "name"),
    [
        (lambda: unguarded.size_of("a"), "boto3.client().head_object()"),
        (lambda: unguarded.table.put_item(Item={}), "boto3.session.Session.resource().Table.put_item()"),
        (lambda: unguarded.ApplyMapping.apply(frame=None), "awsglue.transforms.ApplyMapping.apply()"),
        (lambda: unguarded.glue.create_dynamic_frame.from_catalog(), "create_dynamic_frame.from_catalog()"),
        (lambda: DBUtils(None).secrets.get("a", "b"), "pyspark.dbutils.DBUtils.secrets.get()"),
        (lambda: storage.Client().bucket("a"), "google.cloud.storage.Client.bucket()"),
        (lambda: BlobServiceClient.from_connection_string(""), "BlobServiceClient.from_connection_string()"),
        (lambda: connector.connect(user="a"), "snowflake.connector.connect()"),
        (lambda: f"s3://{boto3.Session().region_name}", "boto3.session.Session.region_name"),
    ],
)
def test_real_use_is_refused_by_name(use, name):
    with pytest.raises(Exception, match="unittest.mock") as caught:
        use()
    assert f"{name} needs the cloud" in str(caught.value)


def test_a_client_made_at_import_is_patched_and_its_error_caught(caplog):
    error = ClientError({"Error": {"Code": "404", "Message": "Not Found"}}, "HeadObject")
    with mock.patch("jobs.unguarded.s3.head_object", side_effect=[{"ContentLength": 3}, error]):
        assert [unguarded.size_of("a"), unguarded.size_of("b")] == [3, None]
    assert [(record.levelname, record.message) for record in caplog.records] == [("WARNING", "404")]
    assert str(error) == "An error occurred (404) when calling the HeadObject operation: Not Found"


@pytest.mark.parametrize("options", [{}, {"autospec": True}])
@pytest.mark.parametrize(
    ("target", "use"),
    [
        ("boto3.client", lambda: boto3.client("s3")),
        ("boto3.session.Session.client", lambda: boto3.Session().client("s3")),
        ("google.cloud.storage.Client", lambda: storage.Client()),
        ("awsglue.context.GlueContext.getSink", lambda: unguarded.glue.getSink()),
    ],
)
def test_a_patch_is_seen_however_the_name_was_imported_and_is_undone(target, use, options):
    with mock.patch(target, return_value="patched", **options):
        assert use() == "patched"
    assert not isinstance(boto3.client, mock.NonCallableMock)


def test_exceptions_have_their_families():
    assert issubclass(NoCredentialsError, BotoCoreError)
    assert issubclass(unguarded.s3.exceptions.NoSuchKey, ClientError)
    with pytest.raises(NotFound):
        raise NotFound("gone")


def test_a_class_serves_as_base_annotation_and_spec():
    class Store(storage.Client):
        def name(self, other: storage.Client | None = None):
            return "own"

    assert Store(project="a").name() == "own"
    assert mock.Mock(spec=GlueContext).write_dynamic_frame.from_options(frame=None)


def test_other_modules_are_still_missing():
    assert importlib.util.find_spec("google.protobuf") is None


class GlueTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.spark = unguarded.glue.spark_session

    def test_arguments_are_read_and_a_missing_one_is_named(self):
        found = getResolvedOptions(["job", "--JOB_NAME", "a", "--s3-path=b", "--other", "c"], ["JOB_NAME", "s3-path"])
        self.assertEqual((found["JOB_NAME"], found["s3_path"], "other" in found), ("a", "b", False))
        with self.assertRaisesRegex(GlueArgumentError, "required: --JOB_NAME.*sys.argv"):
            getResolvedOptions(["job"], ["JOB_NAME"])

    def test_a_dynamic_frame_carries_its_rows(self):
        frame = DynamicFrame.fromDF(self.spark.range(2), unguarded.glue, "ids")
        self.assertCountEqual([row.id for row in frame.toDF().collect()], [0, 1])

    def test_log4j_writes_to_logging(self):
        logger = self.spark._jvm.org.apache.log4j.LogManager.getLogger("job")
        with self.assertLogs("job") as logs:
            logger.info("100%")
        self.assertEqual(logs.output, ["INFO:job:100%"])


def test_a_stubber_answers_in_order_while_it_is_active():
    with Stubber(unguarded.s3) as stubber:
        stubber.add_response("head_object", {"ContentLength": 3}, {"Bucket": "lake", "Key": ANY})
        stubber.add_client_error("head_object", "404")
        stubber.add_response("head_object", {}, {"Bucket": "other", "Key": "c"})
        assert [unguarded.size_of("a"), unguarded.size_of("b")] == [3, None]
        with pytest.raises(AssertionError, match="was given"):
            unguarded.size_of("c")
        with pytest.raises(AssertionError, match="never made: head_object"):
            stubber.assert_no_pending_responses()
    with pytest.raises(Exception, match="needs the cloud"):
        unguarded.size_of("a")
