from datetime import datetime

from features import may_borrow, member_fines


def test_a_member_may_have_five_books_a_week():
    counts = {"author_count_168h_1d": 4}
    assert may_borrow.run(request={"books": 1}, counts=counts) == {"allowed": True}
    assert may_borrow.run(request={"books": 2}, counts=counts) == {"allowed": False}


def test_fines_are_in_whole_units(tecton_pytest_spark_session):
    spark = tecton_pytest_spark_session
    fines = spark.createDataFrame([("ana", 250, datetime(2022, 3, 1))], ["member_id", "cents", "timestamp"])

    output = member_fines.run(spark, fines=fines)

    assert output.collect() == [("ana", 2.5, datetime(2022, 3, 1))]
