"""A function of tables, which a view's pipeline calls."""

from collections.abc import Callable

from tecton._core.compute import compute_named
from tecton._core.record import ParameterError
from tecton._core.serialization import Function, serialized
from tecton._definitions.definition import Definition, decorator
from tecton._running.modes import MODES, Body, Runner
from tecton._running.pipeline import Step, context_parameter_of
from tecton._running.result import TectonDataFrame
from viewproof.suggest import offer
from viewproof.tables import Table, is_table


class Transformation(Definition, kw_only=True):
    mode: str
    user_function: Function

    def _define(self) -> None:
        if self.mode not in MODES:
            raise ParameterError(f'There is no mode "{self.mode}". {offer(self.mode, MODES, "The modes")}', "mode")
        self.transformer = self.user_function
        self._body = Body(self.name, self.mode, self._stored_function())

    def _stored_function(self) -> Function:
        """The function as Tecton would run it."""
        return serialized(self.user_function)

    def __call__(self, *positional: object, **named: object) -> Step:
        """Inside a pipeline, this only notes the call."""
        return Step.of(self, positional, named)

    def run(self, *inputs: object, context: object = None) -> object:
        arguments = [Table(each, self.name) if is_table(each) else each for each in inputs]
        parameter = context_parameter_of(self.user_function, len(inputs))
        runner = Runner(compute_named("spark" if MODES[self.mode].needs_spark else None))
        result = runner.apply(self._body, arguments, {parameter: context} if parameter else {})
        return TectonDataFrame(result, runner.compute) if isinstance(result, Table) else result


class ViewBody(Transformation):
    """A view's own function, which outside pipeline mode is a transformation with the view's name."""


def transformation(mode: str, name: str | None = None, **parameters: object) -> Callable[[Function], Transformation]:
    return decorator(Transformation, "user_function")(mode=mode, name=name, **parameters)
