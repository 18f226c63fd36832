"""Reports each test's outcome to the host, and words failures for the person who wrote the test."""

import os
import traceback
from collections.abc import Generator
from typing import Any

import pytest

from viewproof import frames, host
from viewproof.diagnosis import diagnose
from viewproof.failures import UserError
from viewproof.places import is_in_project, place


@pytest.fixture
def capfd(capsys: pytest.CaptureFixture[str]) -> pytest.CaptureFixture[str]:
    """pytest's own would leave the output redirected for good. Nothing here writes past sys.stdout anyway."""
    return capsys


@pytest.fixture
def capfdbinary(capsysbinary: pytest.CaptureFixture[bytes]) -> pytest.CaptureFixture[bytes]:
    return capsysbinary


@pytest.hookimpl(wrapper=True)
def pytest_runtest_makereport(call: pytest.CallInfo[None]) -> Generator[None, pytest.TestReport, pytest.TestReport]:
    info = call.excinfo
    # The libraries are shipped as bytecode, so their frames would show no source. --full-trace brings them back.
    for frame, _ in traceback.walk_tb(info.tb if info else None):
        # A test that a mark skips has only pytest's frames, and pytest needs one of them to report it.
        path = frame.f_code.co_filename
        if os.path.isabs(path) and not is_in_project(path) and "/_pytest/" not in path:
            frame.f_globals["__tracebackhide__"] = True
    report = yield
    if info is not None and report.failed:
        error, diagnosis = info.value, diagnose(info.value)
        report.fault = diagnosis.location  # type: ignore[attr-defined]
        if table := _table_diff(error):
            report.sections.append(("Table diff", table))
        elif getattr(error, "location", None) or hasattr(error, "sql_position") or str(error) not in diagnosis.message:
            report.sections.append(("Cause", str(diagnosis)))
    return report


@pytest.hookimpl(wrapper=True)
def pytest_make_collect_report() -> Generator[None, pytest.CollectReport, pytest.CollectReport]:
    report = yield
    call = getattr(report, "call", None)
    if report.failed and call is not None and call.excinfo is not None:
        error = call.excinfo.value
        diagnosis = diagnose(error.__cause__ or error if isinstance(error, pytest.Collector.CollectError) else error)
        if diagnosis.location is not None:
            report.longrepr = str(diagnosis)
            report.fault = diagnosis.location  # type: ignore[attr-defined]
    return report


def pytest_collection_finish(session: pytest.Session) -> None:
    found = [
        {"id": item.nodeid, "location": place(item.location[0], (item.location[1] or 0) + 1)} for item in session.items
    ]
    host.call("pytest.found", found)


def pytest_collectreport(report: pytest.CollectReport) -> None:
    if not report.passed:
        _tell_host(report, 0)


def pytest_runtest_logreport(report: pytest.TestReport) -> None:
    if report.when == "call" or not report.passed:
        _tell_host(report, report.duration)


def _tell_host(report: pytest.TestReport | pytest.CollectReport, seconds: float) -> None:
    is_skip = isinstance(report.longrepr, tuple)
    sections = "".join(f"\n\n{title}\n{text}" for title, text in report.sections)
    detail = report.longrepr[2] if isinstance(report.longrepr, tuple) else report.longreprtext
    outcome: dict[str, Any] = {"id": report.nodeid, "status": report.outcome, "seconds": seconds}
    outcome["location"] = getattr(report, "fault", None)
    host.call("pytest.outcome", {**outcome, "detail": detail if is_skip or report.passed else detail + sections})


def _table_diff(error: BaseException) -> str | None:
    """pandas names only the first column that differs. Its `left` is taken as the actual table, as is the custom."""
    for frame, _ in traceback.walk_tb(error.__traceback__):
        if frame.f_code.co_name == "assert_frame_equal":
            tables = [frame.f_locals.get(side) for side in ("left", "right")]
            if all(map(frames.is_frame, tables)):
                try:
                    actual, expected = map(frames.from_pandas, tables)
                except UserError:
                    return None
                return str(host.call("relation.diff", {"actual": actual, "expected": expected}))
    return None
