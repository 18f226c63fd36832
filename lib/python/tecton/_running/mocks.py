"""Decides which mock feeds which input of which view."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence
from typing import TYPE_CHECKING, NamedTuple

from viewproof.host import HostError
from viewproof.suggest import offer

if TYPE_CHECKING:
    from tecton._definitions.feature_set import FeatureSet
    from tecton._definitions.sources import SourceInput
    from tecton._definitions.stored_view import StoredView


class Socket(NamedTuple):
    """One input of one view, with the names by which a mock can reach it, the most specific first."""

    view: StoredView
    input: SourceInput
    names: Sequence[str]

    @property
    def key(self) -> tuple[str, str]:
        return self.view.id, self.input.name


def sockets_of(subject: FeatureSet) -> list[Socket]:
    """A view's own mocks are keyed by parameter. Further upstream, parameters of different views may share a name."""
    return [
        Socket(
            view,
            input,
            [*input.aliases, input.name]
            if view is subject
            else [f"{view.name}.{input.name}", input.source.name, input.name],
        )
        for view in stored_views(subject)
        for input in view._inputs
    ]


def stored_views(subject: FeatureSet) -> list[StoredView]:
    return [view for view in dict.fromkeys(subject._views()) if view._model["kind"] != "realtime"]  # type: ignore[misc]


def plain_name(socket: Socket, sockets: Iterable[Socket]) -> str:
    """The least specific name that reaches no other source."""
    if len(socket.names) == 1:
        return socket.names[0]
    taken = {name for other in sockets if other.input.source is not socket.input.source for name in other.names}
    return next((name for name in reversed(socket.names) if name not in taken), socket.names[0])


def assign(subject: FeatureSet, given: Collection[str]) -> dict[tuple[str, str], str]:
    """The name of the mock for each socket that has one."""
    sockets = sockets_of(subject)
    for name in given:
        if not any(name in socket.names for socket in sockets):
            known = dict.fromkeys(plain_name(socket, sockets) for socket in sockets)
            raise HostError(
                f'{subject.name} has no input "{name}". {offer(name, known, "Its inputs")}', {"input": name}
            )

    assigned: dict[tuple[str, str], str] = {}
    first_fed: dict[str, Socket] = {}
    for socket in sockets:
        name = next((name for name in socket.names if name in given), "")
        if not name:
            continue
        assigned[socket.key] = name
        other = first_fed.setdefault(name, socket)
        if other.input.source is not socket.input.source:
            choices = " and ".join(f'"{plain_name(each, sockets)}"' for each in (other, socket))
            raise HostError(f'The mock "{name}" could feed two sources. Call them {choices}.', {"input": name})
    return assigned
