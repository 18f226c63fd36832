"""botocore's way to script a client. Unlike the real one, it checks nothing against the service's model."""

from collections import deque
from functools import partial
from typing import Any, NamedTuple, Self
from unittest.mock import ANY

from viewproof.stand_ins.boto_errors import ClientError

__all__ = ["ANY", "Stubber"]


class _Stub(NamedTuple):
    method: str
    outcome: dict[str, Any] | ClientError
    parameters: dict[str, Any] | None


class Stubber:
    def __init__(self, client: Any) -> None:
        self.client = client
        self._queue: deque[_Stub] = deque()

    def activate(self) -> None:
        self.client._operation = lambda method: partial(self._answer, method)

    def deactivate(self) -> None:
        self.client._operation = None

    def __enter__(self) -> Self:
        self.activate()
        return self

    def __exit__(self, *exception: object) -> None:
        self.deactivate()

    def add_response(
        self, method: str, service_response: dict[str, Any], expected_params: dict[str, Any] | None = None
    ) -> None:
        self._queue.append(_Stub(method, service_response, expected_params))

    def add_client_error(
        self,
        method: str,
        service_error_code: str = "",
        service_message: str = "",
        http_status_code: int = 400,
        expected_params: dict[str, Any] | None = None,
    ) -> None:
        response = {
            "Error": {"Code": service_error_code, "Message": service_message},
            "ResponseMetadata": {"HTTPStatusCode": http_status_code},
        }
        is_named = service_error_code.isidentifier() and service_error_code[0].isupper()
        kind = getattr(self.client.exceptions, service_error_code) if is_named else ClientError
        self._queue.append(_Stub(method, kind(response, method.title().replace("_", "")), expected_params))

    def assert_no_pending_responses(self) -> None:
        __tracebackhide__ = True
        assert not self._queue, (
            f"These stubbed calls were never made: {', '.join(stub.method for stub in self._queue)}."
        )

    def _answer(self, method: str, /, **parameters: Any) -> dict[str, Any]:
        __tracebackhide__ = True
        assert self._queue, f"{method}() was called with no response left. Add one with add_response."
        stub = self._queue[0]
        assert stub.method == method, f"{method}() was called, but the next stubbed call is {stub.method}()."
        assert stub.parameters in (None, parameters), f"{method}() was given {parameters}, and not {stub.parameters}."
        self._queue.popleft()
        if isinstance(stub.outcome, ClientError):
            raise stub.outcome
        return stub.outcome
