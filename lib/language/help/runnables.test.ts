import { expect, test } from "vitest";
import { at, view } from "../for-tests";
import { runnablesIn } from "./runnables";

const found = (text, path) => runnablesIn(...at(text, path)).map((each) => Object.values(each).join(" "));

test("a view runs from its decorator, under the name that cases use", () => {
  const more = 'from tecton import *\nx = FeatureService(name="model")\ne = Entity(name="e")\ndef tidy(df): pass';
  expect(found(view("pyspark", "pass") + more)).toEqual([
    "view spend 4 6",
    "view model 8 8",
    "function features.spend.tidy 10 10",
  ]);
});

test("a test is what pytest would collect, under pytest's id", () => {
  const text = `@pytest.fixture\ndef test_data(): pass
class TestA:\n    def test_b(self): pass\n    def other(self): pass
class Other:\n    def test_c(self): pass
@pytest.mark.slow\ndef test_d(): pass`;
  expect(found(text, "tests/a.py")).toEqual([
    "test tests/a.py::TestA 3 5",
    "test tests/a.py::TestA::test_b 4 4",
    "test tests/a.py::test_d 8 9",
  ]);
});
