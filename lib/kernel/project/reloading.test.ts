import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { setProject, startTestKernel } from "../for-tests";
import type { Kernel } from "../kernel";

const SOURCES = `from tecton import BatchSource, Entity, FileConfig
from tecton.types import Field, String
user = Entity(name="user", join_keys=[Field("id", String)])
payments = BatchSource(name="payments", batch_config=FileConfig(uri="a", file_format="csv", timestamp_field="ts"))
`;

const view = (name: string, factor: string, head = "") => `${head}
from datetime import datetime, timedelta
from tecton import Attribute, batch_feature_view
from tecton.types import Int64
from sources import payments, user

@batch_feature_view(sources=[payments], entities=[user], mode="spark_sql", timestamp_field="ts",
    batch_schedule=timedelta(days=1), feature_start_time=datetime(2024, 1, 1), features=[Attribute("n", Int64)])
def ${name}(rows):
    return f"SELECT id, ts, n * {${factor}} AS n FROM {rows}"
`;

const caseOf = (name: string) => `format: 1
view: ${name}
method: transformation
start: 2024-03-01
end: 2024-03-02
inputs:
  rows:
    columns: {id: String, ts: Timestamp, n: Int64}
    rows: [[a, 2024-03-01T12:00:00Z, 7]]
`;

const SERVICE = `from tecton import FeatureService
from views import b
service = FeatureService(name="service", features=[b.b])
`;

/** What each file may hold. The first of each make a sound project. */
const TEXTS: Record<string, string[]> = {
  "sources.py": [SOURCES, SOURCES.replace('uri="a"', 'uri="b"'), `${SOURCES}1 / 0`, `${SOURCES}(`],
  "rates.py": ["RATE = 2", "RATE = 3", "RAT = 3", "RATE = (", "RATE = 5\nprint('loaded')"],
  "views/a.py": [view("a", "RATE", "from rates import RATE"), view("a", "10"), view("b", "10"), "import missing", ""],
  "views/b.py": [view("b", "1"), view("b", "rates.RATE", "import rates"), view("b", "1").replace("Int64)", "Int6)")],
  "service.py": [SERVICE, SERVICE.replace("b.b]", "b.b[['m']]]"), "from tecton import Aggregation"],
};
const PROJECT = {
  ...Object.fromEntries(Object.entries(TEXTS).map(([path, [text]]) => [path, text])),
  "a.case.yaml": caseOf("a"),
  "b.case.yaml": caseOf("b"),
};

let kernel: Kernel;
beforeAll(async () => {
  kernel = await startTestKernel();
});

function edit(path: string, text: string) {
  kernel.writeFiles([{ path, content: new TextEncoder().encode(text) }]);
  kernel.load();
}

const outputOf = (path: string) => kernel.runCase(path).output?.columns.find(({ name }) => name === "n")?.values;

test("an edit runs again only its own file and those that import it", () => {
  setProject(kernel, PROJECT).load();
  const { pyodide } = kernel.runtime;
  const names = "['sources', 'rates', 'views.a', 'views.b', 'service']";
  pyodide.runPython(`import sys\nfor name in ${names}: sys.modules[name].is_old = True`);
  edit("rates.py", "RATE = 3");
  const old = pyodide.runPython(`' '.join(name for name in ${names} if hasattr(sys.modules[name], 'is_old'))`);
  expect(old).toBe("sources views.b service");
  expect(outputOf("a.case.yaml")).toEqual([21n]);
});

test("a registry that files add to is not left with an earlier edit's entries", () => {
  const rates = "RATES = []\ndef add(rate):\n    RATES.append(rate)\n    return sum(RATES)";
  const adding = (rate: number) => view("a", "TOTAL", `from rates import add\nTOTAL = add(${rate})`);
  setProject(kernel, { ...PROJECT, "rates.py": rates, "views/a.py": adding(1) }).load();
  edit("views/a.py", adding(10));
  expect(outputOf("a.case.yaml")).toEqual([70n]);
});

test("after any edits, the project is as a load from nothing would find it", () => {
  const sorted = (items: unknown[]) => items.map((item) => JSON.stringify(item)).sort();
  function findings() {
    const { views, lineage, problems, settings } = kernel.outline();
    const runs = ["a", "b"].map((name) => kernel.runCase(`${name}.case.yaml`));
    return {
      settings,
      lists: [views, lineage, problems].map(sorted),
      runs: runs.map(({ output, problems, printed }) => ({ output, problems, printed })),
    };
  }
  const edits = Object.entries(TEXTS).flatMap(([path, texts]) => texts.map((text) => [path, text] as const));
  const property = fc.property(fc.array(fc.constantFrom(...edits), { minLength: 1, maxLength: 4 }), (chosen) => {
    setProject(kernel, PROJECT).outline();
    for (const [path, text] of chosen) edit(path, text);
    const found = findings();
    kernel.noticeChanges(["a file that is not Python"]);
    expect(found).toEqual(findings());
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test("a SQL view does not wait for a pandas that its file imports, and a pandas view still gets it", () => {
  const withPandas = `${view("a", "2", "import pandas\nimport numpy as np")}
@batch_feature_view(sources=[payments], entities=[user], mode="pandas", timestamp_field="ts",
    batch_schedule=timedelta(days=1), feature_start_time=datetime(2024, 1, 1), features=[Attribute("n", Int64)])
def b(rows: pandas.DataFrame) -> pandas.DataFrame:
    return rows.assign(n=pandas.Series([5]))
`;
  const isImported = () => kernel.runtime.pyodide.runPython("import sys; bool({'pandas', 'numpy'} & {*sys.modules})");
  setProject(kernel, { ...PROJECT, "views/a.py": withPandas, "views/b.py": "", "service.py": "" });
  const { lineage, problems } = kernel.outline();
  expect([problems, outputOf("a.case.yaml"), isImported()]).toEqual([[], [14n], false]);
  expect([outputOf("b.case.yaml"), isImported()]).toEqual([[5n], true]);

  kernel.noticeChanges(["a file that is not Python"]);
  expect(kernel.outline().lineage).toEqual(lineage);
});
