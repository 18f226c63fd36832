import { beforeAll, describe, expect, test } from "vitest";
import { setProject, startTestKernel } from "@/lib/kernel/for-tests";
import type { Kernel } from "@/lib/kernel/kernel";
import type { PytestOutcome } from "@/lib/kernel/results";
import { formatProblem } from "@/lib/problem/problem";
import { BASE, batchView, lineOf, realtimeView, repository, service, streamView } from "./definitions";

let kernel: Kernel;
beforeAll(async () => {
  kernel = await startTestKernel();
});

const outlineOf = (files: Record<string, string>) => setProject(kernel, files).outline("error");
const placesOf = (files: Record<string, string>) =>
  outlineOf(files).problems.map(({ file, line }) => `${file}:${line}`);
const viewsOf = (files: Record<string, string>) => outlineOf(files).views.map(({ name }) => name);

const caseOn = (view: string) => `format: 1
view: ${view}
method: transformation
inputs:
  row: {columns: {amount: Int64}, rows: [[4]]}
expected: {columns: {twice: Int64}, rows: [[8]]}
`;

describe("a file with several faults", () => {
  const files = repository(
    batchView({ features: '[Aggregate("avg", DAY, AMOUNT)]' }) +
      realtimeView({ mode: '"pyton"' }, "misspelt") +
      realtimeView({ sources: "[reqest]" }, "unbound") +
      realtimeView() +
      batchView({ ttl: "DAY" }, "refused_by_the_server"),
  );
  const [average, ...others] = ['"avg"', '"pyton"', "reqest", "ttl="].map((text) => lineOf(files["views.py"], text));

  test("reports each on its own line, and defines the rest", () => {
    expect(placesOf(files)).toEqual([average, ...others].map((line) => `views.py:${line}`));
    expect(viewsOf(files)).toEqual(["doubled", "refused_by_the_server"]);
  });

  test("is not reported again by what depends on it", () => {
    const dependents = `from base import *
import views
from views import doubled, spend
ALL = [doubled, spend]
${service({ features: "ALL" })}
narrow = views.spend[["amount"]]
${realtimeView({ sources: "[narrow]" }, "downstream")}
period = timedelta(days=spend)
sound = FeatureService(name="sound", features=[doubled])
`;
    const more = { ...files, "a_first.py": dependents };
    expect(placesOf(more)).toEqual(placesOf(files));
    expect(viewsOf(more)).toEqual(["doubled", "refused_by_the_server", "sound"]);
  });

  test("runs the cases of its sound views, and gives the others their own view's fault", () => {
    setProject(kernel, { ...files, "a.case.yaml": caseOn("doubled"), "b.case.yaml": caseOn("misspelt") });
    expect(kernel.runCase("a.case.yaml").status).toBe("passed");
    expect(kernel.runCase("b.case.yaml").problems).toEqual([kernel.load().problems[1]]);
  });

  test("fails only the tests that use a faulty definition, and a test's own still raises", () => {
    const tests = `import pytest
from tecton import Entity
from views import doubled, misspelt
def test_sound(): assert doubled.run_transformation({"row": {"amount": 4}}) == {"twice": 8}
def test_faulty(): misspelt.run_transformation({"row": {"amount": 4}})
def test_own():
    with pytest.raises(TypeError): Entity(name=1)
`;
    const outcomes: PytestOutcome[] = [];
    setProject(kernel, { ...files, "tests/test_a.py": tests });
    kernel.runPytest(["tests/test_a.py"], [], (outcome) => outcomes.push(outcome));
    expect(outcomes.map(({ status }) => status)).toEqual(["passed", "failed", "passed"]);
    expect(outcomes[1].detail).toContain(formatProblem(kernel.load().problems[1]));
  });
});

describe("a statement that fails", () => {
  test("is no fault if the file catches its exception", () => {
    const caught = "try:\n    Entity(name=1)\nexcept TypeError:\n    FeatureService(name='fallback')\n";
    expect(outlineOf(repository(caught))).toMatchObject({ problems: [], views: [{ name: "fallback" }] });
  });

  test("costs an import only its misspelt name", () => {
    const files = { "a.py": "from tecton import Entty, FeatureService\nFeatureService(name='a')\nEntty(name='b')\n" };
    expect(outlineOf(files)).toMatchObject({ problems: [{ line: 1 }], views: [{ name: "a" }] });
  });

  test("leaves no stale or partial value for a view to run on", () => {
    for (const setup of ["BY = [2]\nBY = [1 / 0]", "BY = [2]\nBY[0] = 1 / 0", "BY = [2]\nBY.insert(0, 1 / 0)"]) {
      const files = repository(`${setup}\n${realtimeView({}, "doubled", 'return {"twice": BY[0] * row["amount"]}')}`);
      expect(outlineOf(files)).toMatchObject({ problems: [{ line: 3 }], views: [] });
    }
  });

  test("ends its file if the missing names cannot be known, and is one fault for all importers", () => {
    const files = { ...repository(batchView()), "base.py": `${BASE}(`, "other.py": "from base import user\nuser.name" };
    expect(placesOf(files)).toEqual([`base.py:${BASE.split("\n").length}`]);
  });

  test("does not cost the file its future imports", () => {
    const source = "from __future__ import annotations\nimport tecton\n1 / 0\ndef f(x: Unknown): pass\n";
    expect(placesOf({ "a.py": source })).toEqual(["a.py:3"]);
  });
});

describe(".tectonignore", () => {
  test("is read as SDK 1.2.13 reads it", () => {
    const patterns = ["skip", "b/*.py", "foo.py", "d/**/bar.py", "neg/*.py", "!neg/keep.py", "f/a.py # no", "/f/b.py"];
    const ignored = ["a/skip/x", "skip/x", "b/one", "foo", "a/foo", "d/e/bar", "d/bar", "neg/drop", "f/b", ".hidden/x"];
    const kept = ["b/c/two.py", "f/a.py", "neg/keep.py"];
    const files = [...kept, ...ignored.map((path) => `${path}.py`)].map((path) => [path, ""]);
    setProject(kernel, { ...Object.fromEntries(files), ".tectonignore": patterns.join("\r\n") });
    expect(kernel.roles().definitions).toEqual(kept);
  });

  test("keeps a file's faults out of the plan, and lets another file catch them", () => {
    const optional = "try:\n    import drafts.local\nexcept ImportError:\n    pass\n";
    const files = { ...repository(optional), "drafts/local.py": "import absent" };
    expect(placesOf(files)).toEqual(["drafts/local.py:1"]);
    expect(placesOf({ ...files, ".tectonignore": "drafts/" })).toEqual([]);
  });
});

describe("repo.yaml", () => {
  const config = `defaults:
  batch_feature_view: &usual
    tecton_materialization_runtime: 1.1.0
    offline_store:
      kind: OfflineStoreConfig
      staging_table_format:
        kind: ParquetConfig
  stream_feature_view:
    <<: *usual
    aggregation_leading_edge: WALL_CLOCK_TIME
  feature_table:
    environment: tables
  feature_service:
    on_demand_environment: small
`;

  test("gives its defaults to the definitions that do not set them", () => {
    const definitions = `${streamView()}${service()}
${batchView({}, "usual")}${batchView({ offline_store: "DeltaConfig()" }, "own")}
table = FeatureTable(name="table", entities=[user], features=[Attribute("a", Int64)], timestamp_field="ts")
print(usual.offline_store, own.offline_store, own.tecton_materialization_runtime, own.environment)
print(spend.tecton_materialization_runtime, spend.aggregation_leading_edge.name)
print(table.environment, table.offline_store, checkout.realtime_environment)`;
    const { problems, printed } = setProject(kernel, { ...repository(definitions), "repo.yaml": config }).load();
    expect(problems).toEqual([]);
    expect(printed.trimEnd().split("\n")).toEqual([
      "OfflineStoreConfig(staging_table_format=ParquetConfig()) DeltaConfig() 1.1.0 None",
      "1.1.0 WALL_CLOCK_TIME",
      "tables None small",
    ]);
  });

  test.each([
    ["defaults:", "default:", 'no key "default"'],
    ["feature_table:", "feature_tables:", 'Did you mean "feature_table"'],
    ["environment: tables", "online: true", 'no key "online"'],
    ["environment: tables", "environment: [a]", "is not text"],
    ["environment: tables", "online_store: RedisConfig", "needs a `kind`"],
    ["environment: tables", "online_store: {kind: DeltaConfig}", 'the kind "DeltaConfig"'],
    ["environment: tables", "online_store: {kind: RedisConfig, port: 1}", 'no key "port"'],
    ["environment: tables", "environment: *absent", "alias"],
    ["environment: tables", "environment: a: b", "not valid YAML"],
    ["WALL_CLOCK_TIME", "WALL_CLOCK", "Its values are"],
  ])("refuses %s written as %s, on its line", (good, bad, message) => {
    const text = config.replace("<<: *usual", "environment: streams").replace(good, bad);
    expect(outlineOf({ "repo.yaml": text }).problems).toEqual([
      { file: "repo.yaml", line: lineOf(text, bad), severity: "error", message: expect.stringMatching(message) },
    ]);
  });
});
