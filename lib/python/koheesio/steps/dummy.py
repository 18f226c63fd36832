from koheesio.steps import Step, StepOutput


class DummyOutput(StepOutput):
    a: str
    b: int


class DummyStep(Step):
    a: str
    b: int

    class Output(DummyOutput):
        c: str

    def execute(self) -> None:
        self.output.merge({"a": self.a, "b": self.b, "c": self.a * self.b})
