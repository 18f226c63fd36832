"""The remedy for an unknown name, in the host's words."""

from collections.abc import Iterable

from viewproof import host


def offer(name: object, known: Iterable[object], label: str) -> str:
    """Such as `Did you mean "amount"? Its columns are: user_id, amount.`"""
    return str(host.call("suggest.offer", {"name": str(name), "known": [str(each) for each in known], "label": label}))
