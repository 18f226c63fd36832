import functools
import inspect
from collections.abc import Callable
from typing import Any, Self

from koheesio.models import ExtraParamsMixin
from koheesio.spark.transformations import Transformation
from pyspark.sql import DataFrame


class Transform(Transformation, ExtraParamsMixin):
    func: Callable[..., DataFrame]

    def __init__(
        self,
        func: Callable[..., DataFrame],
        params: dict[str, Any] | None = None,
        df: DataFrame | None = None,
        **kwargs: Any,
    ) -> None:
        __tracebackhide__ = True
        super().__init__(func=func, params={**(params or {}), **kwargs}, df=df)

    @classmethod
    def from_func(cls, func: Callable[..., DataFrame], **kwargs: Any) -> functools.partial[Self]:
        return functools.partial(cls, func=func, **kwargs)

    def execute(self) -> None:
        # As in Koheesio, the rest are dropped, even those that the function takes by keyword only.
        taken = inspect.getfullargspec(self.func).args
        self.output.df = self.func(self.df, **{name: value for name, value in self.params.items() if name in taken})
