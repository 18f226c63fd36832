"""Secrets and resources, which tests mock."""

from collections.abc import Callable, Iterator, Mapping
from functools import cache, partial
from types import SimpleNamespace
from typing import Any

from tecton._core.record import Record
from tecton._core.serialization import Function, serialized
from tecton._running.pipeline import call_with_wanted
from viewproof.failures import UserError


class Secret(Record):
    scope: str
    key: str


class ResourceProvider(Record, kw_only=True):
    function: Function
    name: str | None = None
    description: str | None = None
    owner: str | None = None
    tags: Mapping[str, object] | None = None
    secrets: Mapping[str, Secret | str] | None = None

    def __post_init__(self) -> None:
        self.name = self.name or self.function.__name__
        self._function = serialized(self.function)


def resource_provider(**parameters: Any) -> Callable[[Function], ResourceProvider]:
    return lambda function: ResourceProvider(function=function, **parameters)


class _OnDemand(Mapping[str, Any]):
    """Makes each value when it is first read, so a test need mock only what its rows reach."""

    def __init__(self, makers: Mapping[str, Callable[[], object]]) -> None:
        self._makers = {name: cache(make) for name, make in makers.items()}

    def __getitem__(self, name: str) -> Any:
        return self._makers[name]()

    def __contains__(self, name: object) -> bool:
        return name in self._makers

    def __iter__(self) -> Iterator[str]:
        return iter(self._makers)

    def __len__(self) -> int:
        return len(self._makers)


class MockContext(Record):
    secrets: Mapping[str, object] = {}
    resources: Mapping[str, object] = {}

    def secrets_for(self, declared: Mapping[str, Secret | str]) -> Mapping[str, Any]:
        return _OnDemand(
            {name: partial(_revealed, name, value) for name, value in {**declared, **self.secrets}.items()}
        )

    def resources_for(self, declared: Mapping[str, ResourceProvider]) -> Mapping[str, Any]:
        """A provider that is not mocked runs."""
        return _OnDemand({name: partial(self._provided, each) for name, each in {**declared, **self.resources}.items()})

    def _provided(self, resource: object) -> object:
        if not isinstance(resource, ResourceProvider):
            return resource
        context = SimpleNamespace(secrets=self.secrets_for(resource.secrets or {}))
        return call_with_wanted(resource._function, {"context": lambda: context})


def _revealed(name: str, value: object) -> object:
    if isinstance(value, Secret):
        raise UserError(
            f'The secret "{name}" is kept by a Tecton cluster. Mock it: in a case under context.secrets, '
            f'or in a test with "context": MockContext(secrets={{"{name}": ...}}).'
        )
    return value
