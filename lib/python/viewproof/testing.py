"""Runs pytest on the project."""

from viewproof import host


@host.answers("pytest.run")
def run_pytest(arguments: list[str]) -> int:
    import pytest

    from viewproof import pytest_plugin

    # WebAssembly has neither the file descriptors nor the signals that these three want.
    fixed = ["--capture=sys", "-p", "no:faulthandler", "-p", "no:cacheprovider"]
    return int(pytest.main([*fixed, *arguments], plugins=[pytest_plugin]))
