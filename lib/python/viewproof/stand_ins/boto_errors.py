"""botocore's exceptions, which tests make as a mock's side effect, and scripts read."""

from typing import Any


class BotoCoreError(Exception):
    def __init__(self, **kwargs: Any) -> None:
        super().__init__(", ".join(f"{name}={value!r}" for name, value in kwargs.items()))
        self.kwargs = kwargs


class ClientError(Exception):
    def __init__(self, error_response: dict[str, Any], operation_name: str) -> None:
        error = error_response.get("Error", {})
        code, message = error.get("Code", "Unknown"), error.get("Message", "Unknown")
        super().__init__(f"An error occurred ({code}) when calling the {operation_name} operation: {message}")
        self.response = error_response
        self.operation_name = operation_name
