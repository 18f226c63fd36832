"""Runs the project with one edit, which no file ever holds."""

import sys
from collections.abc import Iterator
from contextlib import contextmanager
from types import FrameType
from typing import Any

from viewproof import resuming
from viewproof.modules import project_modules
from viewproof.mutation.code import SourceFile
from viewproof.places import ROOT, is_in_project

_MOST_LINES = 1_000_000


class EndlessLoop(BaseException):
    """No `except Exception` may catch it."""


@contextmanager
def edited(file: str, start: int, end: int, text: str) -> Iterator[None]:
    """Within it, the project's modules are imported afresh. Those of before are then put back as they were."""
    before = project_modules()
    for name in before:
        del sys.modules[name]
    resuming.in_place_of[ROOT + file] = SourceFile(ROOT + file).edited(start, end, text)
    try:
        with resuming.resuming({ROOT + file}, lambda *_: None):
            yield
    finally:
        resuming.in_place_of.clear()
        for name in project_modules():
            del sys.modules[name]
        sys.modules.update(before)


@contextmanager
def ending_loops() -> Iterator[None]:
    """An edit can make a `while` endless. Lines are counted, and not seconds, so that every machine agrees."""
    lines = 0

    def trace(frame: FrameType, event: str, _: object) -> Any:
        nonlocal lines
        if event == "call" and not is_in_project(frame.f_code.co_filename):
            return None
        lines += 1
        if lines > _MOST_LINES:
            raise EndlessLoop("The code does not end.")
        return trace

    sys.settrace(trace)
    try:
        yield
    finally:
        sys.settrace(None)
