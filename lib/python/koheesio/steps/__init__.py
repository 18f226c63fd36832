from __future__ import annotations

import functools
import sys
import warnings
from abc import abstractmethod
from collections.abc import Callable
from typing import Any, Self

from koheesio.models import BaseModel


class StepOutput(BaseModel):
    model_config = {"validate_default": False}

    def validate_output(self) -> StepOutput:
        __tracebackhide__ = True
        return StepOutput.from_basemodel(self.validate())


class Step(BaseModel):
    class Output(StepOutput):
        pass

    _output: StepOutput | None = None

    def __init_subclass__(cls) -> None:
        super().__init_subclass__()
        # It may come from a mixin that is no step.
        if not hasattr(cls.execute, "_gives_output"):
            cls.execute = _giving_output(cls.execute)  # type: ignore[method-assign]

    @property
    def output(self) -> Any:
        if self._output is None:
            self._output = self.Output.lazy().merge(
                {"name": f"{self.name}.Output", "description": f"Output for {self.name}"}
            )
        return self._output

    @output.setter
    def output(self, value: StepOutput) -> None:
        self._output = value

    @abstractmethod
    def execute(self) -> Any: ...

    def run(self) -> Any:
        return self.execute()

    @classmethod
    def from_step(cls, step: Step, **kwargs: Any) -> Self:
        return cls.from_basemodel(step, **kwargs)


def _giving_output(execute: Callable[..., Any]) -> Callable[..., Any]:
    @functools.wraps(execute)
    def execute_and_give_output(step: Step, *args: Any, **kwargs: Any) -> Any:
        __tracebackhide__ = True
        result = execute(step, *args, **kwargs)
        if result is not None and result is not step.output:
            if not isinstance(result, StepOutput):
                warnings.warn(f"{step.name}.execute() should return nothing, or its Output.", stacklevel=2)
            step.output.merge(result)
        # Koheesio checks the output only when the caller is none of the step's methods, such as `run` or a subclass's.
        if not hasattr(type(step), sys._getframe(1).f_code.co_name):
            step.output.validate_output()
        return step.output

    vars(execute_and_give_output)["_gives_output"] = True
    return execute_and_give_output
