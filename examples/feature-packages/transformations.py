import pandas
from pyspark.sql.types import LongType, StringType, StructField, StructType
from tecton import RequestContext, online_transformation, pyspark_transformation, sql_transformation
from tecton_spark.function_serialization import inlined

from sources import parcel_log


@inlined
def whole_kilograms(grams):
    from pyspark.sql import functions

    return functions.ceil(grams / 1000)


@pyspark_transformation(inputs=parcel_log, family="shipping")
def billed_parcels(parcels):
    return parcels.select("sender_id", whole_kilograms(parcels.grams).alias("kilograms"), "timestamp")


@sql_transformation(inputs=billed_parcels, has_context=True)
def total_weight(context, billed):
    return f"""
        SELECT
            sender_id,
            SUM(kilograms) AS kilograms,
            TO_TIMESTAMP('{context.feature_data_end_time}') AS timestamp
        FROM {billed}
        GROUP BY sender_id
    """


@online_transformation(
    request_context=RequestContext(schema={"address": StringType()}),
    output_schema=StructType([StructField("parts", LongType())]),
)
def count_parts(address: pandas.Series):
    return pandas.DataFrame({"parts": [len(each.split(",")) for each in address]})
