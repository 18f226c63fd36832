"""Stop, in the browser: KeyboardInterrupt is raised only where it leaves Python fit for the next run."""

import signal
from types import FrameType

from viewproof.places import ROOT

_raised = False


def listen() -> None:
    signal.signal(signal.SIGINT, _on_signal)


def take_raised() -> bool:
    """Whether KeyboardInterrupt was raised since this was last asked."""
    global _raised
    answer, _raised = _raised, False
    return answer


def _on_signal(number: int, frame: FrameType | None) -> None:
    global _raised
    if _works_for_the_project(frame):
        _raised = True
        raise KeyboardInterrupt


def _works_for_the_project(frame: FrameType | None) -> bool:
    """Half of a library's import cannot be undone, and our own code ends by itself. The page keeps signalling."""
    while frame is not None:
        file = frame.f_code.co_filename
        if file.startswith(ROOT):
            return True
        if file.startswith("<frozen importlib"):
            return False
        frame = frame.f_back
    return False
