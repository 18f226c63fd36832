import { fileURLToPath } from "node:url";
import { strToU8, zipSync } from "fflate";
import { beforeAll, describe, expect, test } from "vitest";
import { nodeAssets } from "../node";
import { startInterpreter } from "./interpreter";

const assets = nodeAssets(fileURLToPath(new URL("../../../dist/runtime", import.meta.url)));

async function startPython() {
  const fetched: string[] = [];
  const announced: (string | null)[] = [];
  const { pyodide } = await startInterpreter({
    assets: { ...assets, read: (name) => fetched.push(name) && assets.read(name) },
    environment: {},
    answer: () => "",
    print() {},
    onPackage: (name) => announced.push(name),
  });
  pyodide.runPython("import importlib, json, warnings; warnings.simplefilter('error')");
  const run = (code: string) => pyodide.runPython(code);
  return {
    pyodide,
    fetched,
    announced,
    run,
    value: (expression: string) => JSON.parse(run(`json.dumps(${expression})`)),
  };
}

describe.each(["pandas", "pyarrow"])("when %s is imported first", (first) => {
  let python: Awaited<ReturnType<typeof startPython>>;
  let byFirst: { fetched: string[]; announced: (string | null)[] };
  beforeAll(async () => {
    python = await startPython();
    python.run(`import ${first}`);
    byFirst = { fetched: [...python.fetched], announced: [...python.announced] };
    python.run("import pandas as pd");
  });

  test("the other is not fetched with it", () => {
    expect(byFirst.fetched.filter((name) => /pandas|pyarrow/.test(name))).toEqual([`${first}.zip`]);
  });

  test("it alone is announced, and so is the end of its import", () => {
    expect(new Set(byFirst.announced)).toEqual(new Set([first, null]));
    expect(byFirst.announced.at(-1)).toBeNull();
  });

  test("Parquet is written and read with every digit", () => {
    python.run(`
pd.DataFrame({"n": [9007199254740993], "at": [pd.Timestamp("2024-03-01T23:59:59.999999Z")]}).to_parquet("/tmp/a.parquet")
import pyarrow as pa, pyarrow.compute, pyarrow.parquet`);
    const row = ["9007199254740993", "2024-03-01 23:59:59.999999+00:00"];
    expect(python.value(`[str(cell) for cell in pd.read_parquet("/tmp/a.parquet").iloc[0]]`)).toEqual(row);
    expect(python.value(`[str(c[0]) for c in pa.parquet.read_table("/tmp/a.parquet").columns]`)).toEqual(row);
  });

  test("pandas has its Arrow types", () => {
    python.run("import pyarrow as pa");
    expect(python.value(`(pd.Series([7, 9], dtype="int64[pyarrow]") // 2 + 1).tolist()`)).toEqual([4, 5]);
    expect(python.value(`pd.Series(["ab"], dtype="string[pyarrow]").str.upper().tolist()`)).toEqual(["AB"]);
    expect(python.value(`pd.array(pa.array(["a", None]), dtype="string").isna().tolist()`)).toEqual([false, true]);
  });

  test("Arrow knows the time zones", () => {
    python.run("import pyarrow as pa, pyarrow.compute as pc");
    expect(python.value(`pc.hour(pa.array([0], pa.timestamp("s", "Asia/Tokyo"))).to_pylist()`)).toEqual([9]);
  });
});

describe("other packages", () => {
  let python: Awaited<ReturnType<typeof startPython>>;
  beforeAll(async () => {
    python = await startPython();
    python.pyodide.FS.mkdirTree("/project/wheels");
  });

  function putWheel(name: string, files: Record<string, string> | string | null) {
    const path = `/project/wheels/${name}`;
    if (files === null) python.pyodide.FS.unlink(path);
    else if (typeof files === "string") python.pyodide.FS.writeFile(path, files);
    else
      python.pyodide.FS.writeFile(
        path,
        zipSync(Object.fromEntries(Object.entries(files).map(([file, text]) => [file, strToU8(text)]))),
      );
    python.run("importlib.invalidate_caches()");
  }

  test("scipy and scikit-learn load at their first import", () => {
    expect(python.fetched.join()).not.toMatch(/numpy|sci/);
    python.run(`
from scipy.linalg import solve
from sklearn.cluster import KMeans
centres = KMeans(2, random_state=0).fit([[0], [2], [10], [12]]).cluster_centers_`);
    expect(python.value("solve([[2, 0], [0, 4]], [2, 2]).tolist()")).toEqual([1, 0.5]);
    expect(python.value("sorted(centres.ravel().tolist())")).toEqual([1, 11]);
  });

  test("a missing module's error says what to do, and a probe for it gives None", () => {
    expect(() => python.run("import requests")).toThrow(/ModuleNotFoundError: No module named 'requests'.*wheels\//);
    expect(() => python.run("import tkinter")).toThrow(/No module named 'tkinter'.*standard library/);
    python.run("import importlib.util");
    expect(python.value("importlib.util.find_spec('requests')")).toBeNull();
  });

  test("a project's wheel brings its data and version, and is followed as it is replaced and removed", () => {
    const wheel = (rate: string) => ({
      "rates/__init__.py": "import pathlib\nRATE = pathlib.Path(__file__).with_name('rate.txt').read_text()",
      "rates/rate.txt": rate,
      "rates-1.0.dist-info/METADATA": "Name: rates\nVersion: 1.0\n",
    });
    putWheel("rates-1.0-py3-none-any.whl", wheel("1"));
    python.run("import importlib.metadata, rates");
    expect(python.value("[rates.RATE, importlib.metadata.version('rates')]")).toEqual(["1", "1.0"]);
    putWheel("rates-1.0-py3-none-any.whl", wheel("1.25"));
    expect(python.value("__import__('rates').RATE")).toBe("1.25");
    putWheel("rates-1.0-py3-none-any.whl", null);
    expect(() => python.run("import rates")).toThrow("No module named 'rates'");
  });

  test("a compiled or damaged wheel is named in the error, and spoils no other", () => {
    putWheel("broken.whl", "not a zip");
    putWheel("fast.whl", { "fast/__init__.py": "", "fast/_core.so": "" });
    putWheel("good.whl", { "good.py": "VALUE = 3" });
    expect(() => python.run("import fast")).toThrow(/broken.whl is damaged.*fast.whl holds compiled code/);
    expect(python.value("__import__('good').VALUE")).toBe(3);
  });
});
