"""A Glue job's arguments, which need no service."""

import argparse
from collections.abc import Sequence
from typing import Any, NoReturn

# Glue reads these whether or not the script asks for them.
_ALWAYS_READ = (
    "JOB_ID JOB_RUN_ID SECURITY_CONFIGURATION TempDir RedshiftTempDir encryption-type enable-data-lineage "
    "job-bookmark-option job-bookmark-from job-bookmark-to"
)


class GlueArgumentError(Exception):
    pass


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise GlueArgumentError(
            f'{message}. Patch sys.argv before this line runs, or move it under `if __name__ == "__main__":`.'
        )


def getResolvedOptions(args: Sequence[str], options: Sequence[str]) -> dict[str, Any]:
    parser = _Parser(allow_abbrev=False)
    optional = _ALWAYS_READ.split()
    for name in dict.fromkeys([*optional, *options]):
        parser.add_argument(f"--{name}", required=name not in optional)
    found = vars(parser.parse_known_args(args[1:])[0])
    found["TempDir"] = found["RedshiftTempDir"] = found["TempDir"] or found["RedshiftTempDir"]
    found["job_bookmark_option"] = found["job_bookmark_option"] or "job-bookmark-disable"
    return found
