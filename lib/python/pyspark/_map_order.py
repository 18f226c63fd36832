"""The order in which Spark goes through a dict, once it has become a Java map and then a Scala one."""

from collections.abc import Iterable

_BITS = 2**32 - 1


def _java_hash(text: str) -> int:
    units = memoryview(text.encode("utf-16-le")).cast("H")
    return sum(unit * pow(31, place, 2**32) for place, unit in enumerate(reversed(units))) & _BITS


def _bucket(key: str) -> int:
    code = _java_hash(key)
    return (code ^ code >> 16) % 16


def _trie_path(key: str) -> list[int]:
    code = _java_hash(key)
    code = code + ~(code << 9) & _BITS
    code ^= code >> 14
    code = code + (code << 4) & _BITS
    code ^= code >> 10
    return [code >> shift & 31 for shift in range(0, 32, 5)]


def map_order(keys: Iterable[str]) -> list[str]:
    """A Scala map of up to four keys keeps the order of the Java map's buckets. A larger one is a trie."""
    given = list(keys)
    return sorted(given, key=_bucket) if len(given) <= 4 else sorted(given, key=_trie_path)
