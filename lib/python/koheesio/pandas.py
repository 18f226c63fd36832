import pandas

from koheesio.steps import Step

__all__ = ["PandasStep", "pandas"]


class PandasStep(Step):
    class Output(Step.Output):
        df: pandas.DataFrame | None = None
