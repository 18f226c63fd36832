"""JSON with bytes in it. The other half, lib/kernel/python/message.ts, describes the format."""

import json
from typing import Any


def encode(value: object) -> bytes:
    """Objects with a `to_json` method may stand anywhere in the value."""
    runs: list[bytes] = []
    size = 0

    def plain(item: Any) -> Any:
        nonlocal size
        if not isinstance(item, bytes):
            return item.to_json()
        runs.append(item)
        size += len(item)
        return {"$bytes": [size - len(item), size]}

    head = json.dumps(value, default=plain, allow_nan=False).encode()
    return b"".join([head, b"\0", *runs]) if runs else head


def decode(message: bytes) -> Any:
    head, has_bytes, runs = message.partition(b"\0")
    if not has_bytes:
        return json.loads(head)
    return json.loads(head, object_hook=lambda item: runs[slice(*item["$bytes"])] if "$bytes" in item else item)
