"""What all named objects share, and the list of those that have been declared."""

import itertools
from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar
from weakref import WeakKeyDictionary

from tecton._core.cluster import CLUSTER_METHODS, needs_cluster
from tecton._core.record import ParameterError, PlacedRecord
from viewproof.failures import UserError
from viewproof.places import file_being_imported

declared: list["Definition"] = []
# From repo.yaml: by class, the arguments for definitions that do not give their own.
defaults: Mapping[type, Mapping[str, object]] = {}
_numbers = itertools.count(1)


class TectonObjectInfo(NamedTuple):
    id: str
    name: str
    description: str | None
    tags: Mapping[str, object]
    owner: str | None
    workspace: None = None


class Definition(PlacedRecord, kw_only=True):
    name: str
    description: str | None = None
    owner: str | None = None
    tags: Mapping[str, object] = {}
    prevent_destroy: bool = False
    options: Mapping[str, object] | None = None

    workspace = None
    defined_in = None

    def __post_init__(self) -> None:
        self.id = f"{next(_numbers):032x}"
        self._imported_file = file_being_imported()
        self.tags = dict(self.tags)
        for cls in type(self).__mro__:
            vars(self).update(
                {name: value for name, value in defaults.get(cls, {}).items() if getattr(self, name) is None}
            )
        self._define()
        declared.append(self)

    def _define(self) -> None:
        """Checks what the SDK checks at definition. An object that fails is not declared."""

    def _dependencies(self) -> Sequence["Definition"]:
        """The objects that this one names directly."""
        return []

    def _refusal(self, complaint: str, keyword: str | None = None, part: object = None) -> UserError:
        """With a `part`, such as one of its features, the fault is on that part's line."""
        return UserError(f"{self.name} {complaint}", getattr(part, "_location", None) or self._location, keyword)

    @property
    def info(self) -> TectonObjectInfo:
        return TectonObjectInfo(self.id, self.name, self.description, self.tags, self.owner)

    def validate(self) -> None:
        """All that the SDK validates offline was checked at definition."""

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.name!r})"

    def __eq__(self, other: object) -> bool:
        return self is other

    def __hash__(self) -> int:
        return id(self)

    if not TYPE_CHECKING:

        def __getattr__(self, name):
            return needs_cluster(name) if name in CLUSTER_METHODS else object.__getattribute__(self, name)


Built = TypeVar("Built")
Subject = TypeVar("Subject", bound=Definition)


def once_for_each(compute: Callable[[Subject], Built]) -> Callable[[Subject], Built]:
    """An object lasts until its file or one that it imports is edited, and so does what is worked out from it alone."""
    known: WeakKeyDictionary[Subject, Built] = WeakKeyDictionary()

    def remembered(subject: Subject) -> Built:
        if subject not in known:
            known[subject] = compute(subject)
        return known[subject]

    return remembered


def decorator(build: Callable[..., Built], function_parameter: str) -> Callable[..., Callable[[Any], Built]]:
    """The decorator form of a class, in which the function's name is the default name."""

    def with_parameters(*positional: object, name: str | None = None, **parameters: object) -> Callable[[Any], Built]:
        if positional:
            raise ParameterError("This decorator takes its parameters by name. Call it with them, in brackets.")
        return lambda function: build(name=name or function.__name__, **{function_parameter: function}, **parameters)

    return with_parameters
