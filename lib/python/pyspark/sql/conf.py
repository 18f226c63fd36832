from __future__ import annotations

import re

from pyspark import _analyser
from pyspark.errors import IllegalArgumentException, refusal

ZONE = "spark.sql.session.timeZone"
_PARSER = "spark.sql.legacy.timeParserPolicy"

# The settings that would change results, each with the only values under which ours are Spark's. The first is the default.
_FIXED = {
    "spark.sql.ansi.enabled": ("false",),
    "spark.sql.caseSensitive": ("false",),
    "spark.sql.legacy.sizeOfNull": ("true",),
    _PARSER: ("EXCEPTION", "CORRECTED"),
    "spark.sql.mapKeyDedupPolicy": ("EXCEPTION",),
    "spark.sql.decimalOperations.allowPrecisionLoss": ("true",),
    "spark.sql.parser.escapedStringLiterals": ("false",),
    "spark.sql.timestampType": ("TIMESTAMP_LTZ",),
}
_DEFAULTS = {ZONE: "UTC", "spark.sql.shuffle.partitions": "200", **{key: values[0] for key, values in _FIXED.items()}}
_CHANGES_RESULTS = re.compile(
    r"spark\.sql\.(legacy\.(?!parquet|avro|createHive|allowNonEmpty)|ansi\.|parser\.|function\.|jsonGenerator\.)"
)
_NO_DEFAULT = object()


def setting_text(value: object) -> str:
    return str(value).lower() if isinstance(value, bool) else str(value)


class RuntimeConfig:
    def __init__(self) -> None:
        self._values: dict[str, str] = {}

    def set(self, key: str, value: str | int | bool) -> None:
        text = setting_text(value)
        if key in _FIXED and text.lower() not in map(str.lower, _FIXED[key]):
            raise refusal(f"Spark with {key} set to {text}", f"Leave it at {_FIXED[key][0]}.")
        if key not in _FIXED and _CHANGES_RESULTS.match(key):
            raise refusal(f"Spark with {key} set", "Leave it unset.")
        if key == ZONE and not _analyser.call("isZone", text):
            raise IllegalArgumentException(f'"{text}" is not a time zone. Write one like Europe/Paris or +05:30.')
        self._values[key] = text

    def get(self, key: str, default: object = _NO_DEFAULT) -> object:
        value = self._values.get(key, _DEFAULTS.get(key, default) if default is _NO_DEFAULT else default)
        if value is _NO_DEFAULT:
            raise IllegalArgumentException(
                f'"{key}" is not set. Set it, or give get() a default.', "SQL_CONF_NOT_FOUND"
            )
        return value

    def _settings(self) -> dict[str, object]:
        """Those that the analyser follows, as lib/spark/time/settings.ts has them."""
        return {"zone": self.get(ZONE), "isParserCorrected": str(self.get(_PARSER)).upper() == "CORRECTED"}

    def _other_zone(self) -> str | None:
        """The session's zone, unless it is UTC."""
        zone = str(self.get(ZONE))
        return None if zone in ("UTC", "Etc/UTC", "GMT", "Z", "+00:00") else zone

    def _require_utc(self, what: str) -> None:
        if zone := self._other_zone():
            raise refusal(f"{what} in the session zone {zone}", f"Set {ZONE} to UTC.")

    def _uses_arrow(self) -> bool:
        keys = ("spark.sql.execution.arrow.pyspark.enabled", "spark.sql.execution.arrow.enabled")
        return any(self._values.get(key, "").lower() == "true" for key in keys)

    def unset(self, key: str) -> None:
        self._values.pop(key, None)
