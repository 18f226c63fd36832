"""A view's body, as a tree of calls to transformations. A pipeline function is run once, at definition, to trace it."""

from __future__ import annotations

import inspect
from collections.abc import Callable, Iterator, Mapping, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple

from tecton._core.record import ParameterError
from tecton._core.serialization import Function
from tecton._running.modes import MODES, Runner
from viewproof.failures import UserError
from viewproof.places import place_of_code
from viewproof.tables import kind_of

if TYPE_CHECKING:
    from tecton._definitions.transformation import Transformation


class Input(NamedTuple):
    name: str


class Constant(NamedTuple):
    value: object


class _Context:
    """Stands for the context of whichever job or request the pipeline will serve."""


CONTEXT = _Context()


def const(value: object) -> Constant:
    if value is not None and not isinstance(value, str | int | float):
        raise ParameterError(f"const() is given {kind_of(value)}. Pass a string, a number, a bool or None.")
    return Constant(value)


def materialization_context() -> Any:
    return CONTEXT


def context_parameter_of(function: Function, input_count: int, name: str | None = None) -> str | None:
    """The parameter that defaults to `materialization_context()`, or else a spare one that is named for the context."""
    parameters = inspect.signature(function).parameters
    marked = [each.name for each in parameters.values() if each.default is CONTEXT]
    name = name or "context"
    return marked[0] if marked else name if name in parameters and len(parameters) > input_count else None


def call_with_wanted(function: Function, available: Mapping[str, Callable[[], object]]) -> object:
    """Passes those of the available arguments that the function names."""
    arguments = {}
    for name, parameter in inspect.signature(function).parameters.items():
        if name in available:
            arguments[name] = available[name]()
        elif parameter.default is parameter.empty:
            message = f'{function.__name__} has the parameter "{name}". It can take only: {", ".join(available)}.'
            raise UserError(message, place_of_code(function.__code__))
    return function(**arguments)


class Step(NamedTuple):
    transformation: Transformation
    positional: Sequence[Node]
    named: Mapping[str, Node]

    @staticmethod
    def of(transformation: Transformation, positional: Sequence[Any], named: Mapping[str, Any]) -> Step:
        function, name = transformation.user_function, transformation.name
        for argument in [*positional, *named.values()]:
            if not isinstance(argument, Input | Constant | _Context | Step):
                raise ParameterError(
                    f"The transformation {name} is given {kind_of(argument)}. In a pipeline, wrap a value in const(). "
                    f"Anywhere else, call {name}.run()."
                )
        signature = inspect.signature(function)
        try:
            context = context_parameter_of(function, len(positional) + len(named))
            if context and context not in signature.bind_partial(*positional, **named).arguments:
                named = {**named, context: CONTEXT}
            signature.bind(*positional, **named)
        except TypeError as error:
            raise ParameterError(f"The call of {name} does not fit: {error}. It takes {signature}.") from None
        return Step(transformation, positional, named)


Node = Input | Constant | _Context | Step


class Pipeline:
    def __init__(self, root: Step | Input) -> None:
        self.root = root
        nodes = list(_walk(root))
        self.transformations = list(dict.fromkeys(node.transformation for node in nodes if isinstance(node, Step)))
        self.reads_context = any(node is CONTEXT for node in nodes)
        self.family = MODES[root.transformation.mode].family if isinstance(root, Step) else None
        self.reads_snowflake = any(each.mode == "snowflake_sql" for each in self.transformations)
        # Python's and pandas' types are too loose to hold a function to, and Snowflake has one type for all integers.
        self.casts_output = self.family != "spark"

    def is_connected(self) -> bool:
        """Whether each transformation can take what the ones before it give."""
        return all(
            MODES[argument.transformation.mode].can_feed(MODES[step.transformation.mode])
            for step in _walk(self.root)
            if isinstance(step, Step)
            for argument in [*step.positional, *step.named.values()]
            if isinstance(argument, Step)
        )

    @staticmethod
    def identity(input: str) -> Pipeline:
        return Pipeline(Input(input))

    def run(self, runner: Runner, inputs: Mapping[str, object], context: object) -> Any:
        def value_of(node: Node) -> object:
            if isinstance(node, Step):
                positional = [value_of(each) for each in node.positional]
                named = {name: value_of(each) for name, each in node.named.items()}
                return runner.apply(node.transformation._body, positional, named)
            if isinstance(node, Input):
                return inputs[node.name]
            return node.value if isinstance(node, Constant) else context

        return value_of(self.root)


def _walk(node: Node) -> Iterator[Node]:
    """Each step after its arguments."""
    if isinstance(node, Step):
        for argument in [*node.positional, *node.named.values()]:
            yield from _walk(argument)
    yield node
