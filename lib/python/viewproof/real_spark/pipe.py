"""Carries the calls between Python and the host over standard input and output, one to a line."""

import atexit
import io
import os
import sys
import threading
from binascii import a2b_base64, b2a_base64
from collections.abc import Callable
from typing import Any, NoReturn

_CALL, _REPLY, _PRINT = b"C", b"R", b"P"


class _Reply(bytes):
    def to_bytes(self) -> bytes:
        """As Pyodide's proxy of a reply has it."""
        return self


class Pipe:
    def __init__(self) -> None:
        self._input, self._output = os.fdopen(os.dup(0), "rb"), os.fdopen(os.dup(1), "wb")
        self._writing = threading.Lock()
        self._respond: Callable[[bytes], bytes]
        # The JVM inherits these two, and must neither read nor write the pipe.
        os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
        os.dup2(2, 1)
        sys.stdout = sys.stderr = io.TextIOWrapper(_Printed(self), "utf-8", "backslashreplace", write_through=True)

    def serve(self, respond: Callable[[bytes], bytes]) -> None:
        self._respond = respond
        self._await_reply()

    def answer(self, request: bytes) -> _Reply:
        self.send(_CALL, request)
        return self._await_reply()

    def send(self, kind: bytes, data: bytes) -> None:
        try:
            with self._writing:
                self._output.write(kind + b2a_base64(data))
                self._output.flush()
        except BrokenPipeError:
            _end()

    def _await_reply(self) -> _Reply:
        """The host may call back before it replies."""
        while not (line := self._input.readline() or _end()).startswith(_REPLY):
            self.send(_REPLY, self._respond(a2b_base64(line[1:])))
        return _Reply(a2b_base64(line[1:]))


def _end() -> NoReturn:
    """The host has ended. A SystemExit would be taken for the user's, and answered. The JVM ends with this process."""
    sys.stdout = sys.stderr = io.StringIO()
    atexit._run_exitfuncs()
    os._exit(0)


class _Printed(io.RawIOBase):
    name = "<stdout>"

    def __init__(self, pipe: Pipe) -> None:
        self._pipe = pipe

    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        self._pipe.send(_PRINT, data)
        return len(data)
