from __future__ import annotations

from datetime import date
from unittest.mock import patch

import pytest

from koheesio import Context, ExtraParamsMixin, Step, StepOutput
from koheesio.models import Field, ListOfColumns, ValidationError
from koheesio.steps.dummy import DummyStep


class Add(Step):
    """Adds two numbers.

    And no more.
    """

    a: int
    b: int = Field(default=1, alias="other")

    class Output(StepOutput):
        total: int

    def execute(self):
        self.output.total = self.a + self.b


class Forgetful(Add):
    def execute(self):
        pass


def test_a_step_gives_its_output():
    step = Add(a="2", other=3)
    assert step.execute() is step.output
    assert step.output.model_dump() == {"name": "Add.Output", "description": "Output for Add", "total": 5}
    assert (step.name, step.description, step.log.name) == ("Add", "Adds two numbers.", "koheesio.Add")
    assert DummyStep(a=7, b=2).run().c == "77"


def test_input_is_checked_when_a_step_is_made():
    with pytest.raises(ValidationError, match="a\n  Field required"):
        Add(b=1)
    with pytest.raises(TypeError, match="abstract"):
        Step()


def test_execute_checks_the_output_and_run_does_not():
    with pytest.raises(ValidationError, match="total\n  Field required"):
        Forgetful(a=1).execute()
    assert Forgetful(a=1).run().get("total", "unset") == "unset"


def test_a_subclass_may_finish_the_output_or_return_one():
    class Doubled(Add):
        class Output(Add.Output):
            doubled: int

        def execute(self):
            total = super().execute().total
            return self.Output(total=total, doubled=total * 2)

    assert Doubled(a=1).execute().doubled == 4


def test_unknown_arguments_are_kept():
    class Select(Step, ExtraParamsMixin):
        columns: ListOfColumns

        def execute(self):
            pass

    step = Select(columns=["a", "", "a", "b"], params={"x": 1}, y=2)
    assert (step.columns, step.params, step.y) == (["a", "b"], {"x": 1, "y": 2}, 2)


def test_a_step_is_made_from_settings():
    assert Add.from_context(Context(a=1, b=2)).run().total == 3
    assert Add.from_yaml("a: 4").run().total == 5
    assert Add.from_step(Add(a=1), b=9).run().total == 10


def test_a_step_can_be_patched():
    with patch.object(Add, "execute", return_value="patched"):
        assert Add(a=1).run() == "patched"
    assert Add(a=1).run().total == 2


def test_a_context_is_read_by_attribute_key_or_path():
    context = Context({"a": {"b": 1, "items_": [{"c": 2}]}}, d=3)
    assert (context.a.b, context["a"]["b"], context.get("a.b"), context.a.items_[0].c) == (1, 1, 1, 2)
    assert (context.get("a.x", 9), context.contains("a.b"), "x" in context, len(context)) == (9, True, False, 2)
    assert dict(**context.a).keys() == {"b", "items_"}
    with pytest.raises(AttributeError):
        _ = context.x
    with pytest.raises(KeyError):
        context.get("a.x", safe=False)


def test_only_a_recursive_merge_looks_inside():
    first, second = Context(a={"b": 1, "l": [1]}), Context(a={"c": 2, "l": [2]})
    assert first.merge(second).to_dict() == {"a": {"c": 2, "l": [2]}}
    assert first.merge(second, recursive=True).to_dict() == {"a": {"b": 1, "c": 2, "l": [1, 2]}} == first.to_dict()


def test_a_context_is_read_from_text_or_a_file(tmp_path):
    (tmp_path / "a.toml").write_text("[a]\nb = 1")
    assert Context.from_toml(tmp_path / "a.toml").a.b == Context.from_json('{"a": {"b": 1}}').a.b == 1
    settings = Context.from_yaml("y: [n, no, on, 1e3, 1.0e+3, 010, '1', 2024-03-01, ~]")
    assert settings.y == ["n", False, True, "1e3", 1000.0, 8, "1", date(2024, 3, 1), None]
