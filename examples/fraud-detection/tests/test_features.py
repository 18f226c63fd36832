"""Ordinary Tecton unit tests. They run under `viewproof test` and `tecton test` alike."""

from datetime import datetime, timezone

from tecton import MockContext


def march(day, hour=0):
    return datetime(2024, 3, day, hour, tzinfo=timezone.utc)


def test_declined_payments_are_not_spending(repo_fixture, tecton_pytest_spark_session):
    spark = tecton_pytest_spark_session
    transactions = spark.createDataFrame(
        [
            ("ana", 100.0, "approved", march(3, 12)),
            ("ana", 10.0, "approved", march(8, 12)),
            ("ana", 75.0, "declined", march(9, 12)),
        ],
        "user_id string, amount double, status string, timestamp timestamp",
    )
    events = spark.createDataFrame([("ana", march(10, 9))], "user_id string, timestamp timestamp")

    user_spend = repo_fixture.get_feature_view("user_spend")
    features = user_spend.get_features_for_events(events, mock_inputs={"transactions": transactions})

    [row] = features.to_spark().collect()
    assert row["user_spend__total"] == 110
    assert row["user_spend__count"] == 2


def test_the_limit_comes_from_a_secret(repo_fixture):
    amount_check = repo_fixture.get_feature_view("amount_check")
    context = MockContext(secrets={"limit": "250"})

    features = amount_check.run_transformation({"checkout": {"amount": 300.0}, "context": context})

    assert features == {"over_limit": True, "round_amount": True}
