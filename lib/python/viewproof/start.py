"""The interpreter's first step."""

import json
import os
import random
from collections.abc import Callable
from typing import Any

# Importing a module registers its answers.
from tecton._project import cases, check, exporting, load, mutation, outline  # noqa: F401
from viewproof import arrow, function_case, host, modules, packages, testing  # noqa: F401
from viewproof.diagnosis import diagnose

packages.load_on_import()


def start(environment: str) -> Callable[[Any], bytes]:
    """All that differs from one run to the next is set here, since the imports may come from a snapshot."""
    modules.ENVIRONMENT.update(json.loads(environment))
    os.environ.update(modules.ENVIRONMENT)
    random.seed()
    return lambda request: host.answer(request.to_bytes(), diagnose)
