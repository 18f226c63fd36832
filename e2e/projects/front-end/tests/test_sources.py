"""Sources that have rows of their own."""

from datetime import UTC, datetime

import pandas
import pytest
from shared import DAILY, DAY, END, START

from tecton import (
    BatchSource,
    FileConfig,
    Secret,
    TectonTimeConstant,
    batch_feature_view,
    conf,
    pandas_batch_config,
    pyarrow_batch_config,
)

TEN = datetime(2024, 3, 1, 10, tzinfo=UTC)


@pytest.fixture(autouse=True)
def default_compute():
    yield
    conf.unset("TECTON_OFFLINE_RETRIEVAL_COMPUTE_MODE")


def rows_of(config, compute):
    frame = BatchSource(name="source", batch_config=config).get_dataframe(START, END, compute_mode=compute).to_pandas()
    return list(frame.itertuples(index=False, name=None))


def through_a_view(source):
    view = batch_feature_view(name="view", mode="pandas", sources=[source], **DAILY)(lambda rows: rows)
    return view.run_transformation(START, END, compute_mode="rift").to_pandas()["amount"].tolist()


@pytest.mark.parametrize("compute, row", [("spark", ("007", TEN, "1")), ("rift", (7, TEN, 1))])
def test_each_compute_types_a_csv_file_as_recorded(compute, row):
    assert rows_of(FileConfig("data/payments.csv", "csv", "ts"), compute) == [row]


def test_a_post_processor_runs_before_the_filter():
    def moved_back(rows):
        return rows.selectExpr("id", "date_sub(ts, 8) AS ts", "CAST(amount AS LONG) AS amount")

    config = FileConfig("data/payments.csv", "csv", "ts", post_processor=moved_back)
    assert rows_of(config, "spark") == [("007", START.replace(tzinfo=UTC), 10)]


def test_a_timestamp_format_reads_text(tmp_path):
    (tmp_path / "rows.json").write_text('{"ts": "01/03/2024 10"}\n{"ts": "03/01/2024 10"}\n')
    assert rows_of(FileConfig(f"file://{tmp_path}", "json", "ts", "dd/MM/yyyy HH"), "rift") == [(TEN,)]


def test_a_function_is_told_the_range_and_its_secrets():
    @pandas_batch_config(supports_time_filtering=True, secrets={"factor": "10", "unread": Secret("a", "b")})
    def rows(filter_context, secrets):
        days = (filter_context.end_time - filter_context.start_time).days
        return pandas.DataFrame({"id": ["a"], "ts": ["2024-03-01"], "amount": [days * int(secrets["factor"])]}).astype(
            {"ts": "datetime64[us]"}
        )

    start, end = TectonTimeConstant.MATERIALIZATION_START_TIME, TectonTimeConstant.MATERIALIZATION_END_TIME
    assert through_a_view(BatchSource(name="source", batch_config=rows).select_range(start - DAY - DAY, end)) == [30]


def test_arrow_tables_and_parquet_files_are_read(tmp_path):
    @pyarrow_batch_config()
    def rows():
        import pyarrow

        return pyarrow.table({"id": ["a"], "ts": [datetime(2024, 3, 1)], "amount": [2**53 + 1], "tags": [["x", None]]})

    source = BatchSource(name="source", batch_config=rows)
    table = source.get_dataframe().to_arrow()
    assert table["tags"].to_pylist() == [["x", None]]

    import pyarrow.parquet

    pyarrow.parquet.write_table(table, tmp_path / "rows.parquet")
    stored = BatchSource(name="stored", batch_config=FileConfig(str(tmp_path / "rows.parquet"), "parquet", "ts"))
    assert through_a_view(source) == through_a_view(stored) == [2**53 + 1]
