"""Pairs a view's sources with its function's parameters, and traces the function into a pipeline."""

import inspect

from tecton._core.serialization import Function
from tecton._definitions.definition import Definition
from tecton._definitions.transformation import ViewBody
from tecton._running.modes import MODES
from tecton._running.pipeline import CONTEXT, Input, Pipeline, Step, context_parameter_of
from viewproof.suggest import offer


def wire(
    view: Definition, mode: str | None, function: Function, source_count: int, context_name: str | None
) -> tuple[list[str], Pipeline]:
    """Gives the names of the inputs, in the sources' order."""
    modes = [*MODES, "pipeline"]
    if mode is None or mode not in modes:
        raise view._refusal(f'has the mode "{mode}". {offer(mode, modes, "The modes")}', "mode")

    context = context_parameter_of(function, source_count, context_name)
    others = [each for each in inspect.signature(function).parameters.values() if each.name != context]
    names = [each.name for each in others[:source_count]]
    if len(names) < source_count or any(each.default is each.empty for each in others[source_count:]):
        raise view._refusal(
            f"has {source_count} source{'s' * (source_count != 1)}, but its function takes "
            f"({', '.join(each.name for each in others)}). Give it one parameter for each source."
        )

    step_of = function if mode == "pipeline" else ViewBody(name=view.name, mode=mode, user_function=function)
    root = step_of(**{name: Input(name) for name in names}, **({context: CONTEXT} if context else {}))
    if not isinstance(root, Step):
        raise view._refusal(
            "is a pipeline, but does not return a transformation's result. Call one, or change the mode."
        )
    pipeline = Pipeline(root)
    if not pipeline.is_connected():
        used = " and ".join(dict.fromkeys(each.mode for each in pipeline.transformations))
        raise view._refusal(f"mixes {used} transformations, which cannot feed each other. Keep to one kind.")
    return names, pipeline
