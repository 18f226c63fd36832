"""Calls between Python and the TypeScript host. The other half is lib/kernel/python/bridge.ts."""

import itertools
import sys
import traceback
from collections.abc import Callable
from typing import Any, TypeVar

import _viewproof_host

from viewproof import message
from viewproof.failures import Location, UserError

Answer = TypeVar("Answer", bound=Callable[..., Any])

_answers: dict[str, Callable[..., Any]] = {}
_tokens = itertools.count()
_last_raised: dict[int, BaseException] = {}


class HostError(UserError):
    """A fault with `details`: plain data, by which the other side of the bridge can point at it in its own terms."""

    def __init__(self, message: str, details: dict[str, Any], location: Location | None = None) -> None:
        super().__init__(message, location)
        self.details = details


def call(name: str, input: object = None) -> Any:
    __tracebackhide__ = True
    reply = message.decode(_viewproof_host.answer(message.encode({"name": name, "input": input})).to_bytes())
    failure = reply.get("failure")
    if failure is None:
        return reply["output"]
    if "token" in failure:
        raise _last_raised.pop(failure["token"])
    raise HostError(**failure)


def answers(name: str) -> Callable[[Answer], Answer]:
    """Lets the host call a function. The keys of the host's input become keyword arguments."""

    def register(function: Answer) -> Answer:
        _answers[name] = function
        return function

    return register


def answer(request: bytes, diagnose: Callable[[BaseException], tuple[str, Location | None]]) -> bytes:
    __tracebackhide__ = True
    asked = message.decode(request)
    try:
        return message.encode({"output": _answers[asked["name"]](**asked["input"])})
    # Users' code may call sys.exit() or pytest.skip(), and neither raises an Exception.
    except BaseException as error:
        if isinstance(error, MemoryError):
            # Its frames still hold whatever filled the memory.
            traceback.clear_frames(error.__traceback__)
        token = next(_tokens)
        _last_raised.clear()
        _last_raised[token] = error
        text, location = diagnose(error)
        details = error.details if isinstance(error, HostError) else {}
        failure = {"token": token, "message": text, "location": location, "details": details}
        return message.encode({"failure": {**failure, "interrupted": isinstance(error, KeyboardInterrupt)}})
    finally:
        sys.stdout.flush()
