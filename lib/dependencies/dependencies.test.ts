import { readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { filesIn, filesOf } from "@/lib/review/for-tests";
import { Dependencies } from "./dependencies";
import { pointsToOlderSdk } from "./settings-files";
import { statementsOf } from "./statements";

const CASE = "cases/a.case.yaml";
const view = (name, head = "") =>
  `from tecton import *\n${head}\n@batch_feature_view(features=[Attribute(name="x")])\ndef ${name}(rows):\n    pass\n`;
const BYSTANDERS = { "other.py": view("other"), "notes.md": "", "cases/b.case.yaml": "view: other" };
const ALL = ["notes.md", "other.py"];

/** What the case needs besides itself and the file of its view, which starts with `head`. */
function needed(head, others = {}) {
  const files = filesOf({ [CASE]: "view: spend", "f/spend.py": view("spend", head), ...BYSTANDERS, ...others });
  return new Dependencies(files).filesOf(CASE).filter((path) => path !== CASE && path !== "f/spend.py");
}

test("a case of the example needs its view's file, what that imports, and the settings", () => {
  const dependencies = new Dependencies(filesIn("examples/fraud-detection"));
  expect(dependencies.filesOf("cases/spend_ratio/no_history.case.yaml")).toEqual([
    ".tecton",
    "cases/spend_ratio/no_history.case.yaml",
    "entities.py",
    "features/spend_ratio.py",
    "features/user_spend.py",
    "repo.yaml",
    "sources.py",
  ]);
});

test.each([
  "import lib.deep.rules",
  "import os, lib.deep.rules as r",
  "from lib.deep import (\n  # why\n  rules,\n)",
  "from lib.deep.rules import LIMIT",
  "from lib \\\n  import deep\nx = deep.rules.LIMIT",
  "from ..lib.deep import rules",
  "import os; import lib.deep.rules",
  "def later():\n    if True: from lib.deep import rules",
  "import ｌib.deep.rules",
])("an import is followed to its end, through each package: %s", (head) => {
  const others = { "lib/__init__.py": "", "lib/deep/rules.py": "from . import more", "lib/deep/more.py": "" };
  const files = filesOf({ [CASE]: "function: f.job.run", "f/job.py": head, "lib/idle.py": "", ...others });
  expect(new Dependencies(files).filesOf(CASE)).toEqual([CASE, "f/job.py", ...Object.keys(others).sort()]);
});

test("a module is found under any folder, since any may be on the path", () => {
  expect(needed("import rules", { "src/rules.py": "import spend" })).toEqual(["src/rules.py"]);
});

test("an import in a comment or a string is none", () => {
  expect(needed('# import other\n"""\nimport other\n"""')).toEqual([]);
});

test("a case needs its tables' files, the wheels and the settings", () => {
  const others = { "viewproof.yaml": "", "wheels/a.whl": "", "data/in.csv": "", "cases/out.csv": "" };
  const text = "view: spend\ninputs: {rows: {file: ../data/in.csv}}\nexpected: {file: out.csv}";
  expect(needed("", { ...others, "data/idle.csv": "", [CASE]: text })).toEqual(Object.keys(others).sort());
});

test.each([
  ['x = open("data/a b.csv")', ["data/a b.csv"]],
  ['x = FileConfig(uri="data/days/")', ["data/days/1.csv"]],
  ['x = "SELECT * FROM csv.`data/days/*.csv`"', ["data/days/1.csv"]],
  ['x = FileConfig(uri="s3://bucket/elsewhere")', []],
  ["x = pandas.read_csv(name)", ["data/a b.csv", "data/days/1.csv", "notes.md"]],
  ['x = open(f"{name}.csv")', ["data/a b.csv", "data/days/1.csv", "notes.md"]],
  ['x = open("da" + rest)', ["data/a b.csv", "data/days/1.csv", "notes.md"]],
  ["x = FileConfig(uri=BASE)", ["data/a b.csv", "data/days/1.csv", "notes.md"]],
])("code needs the data that it names, and all data if it computes a name: %s", (head, expected) => {
  expect(needed(head, { "data/a b.csv": "", "data/days/1.csv": "" })).toEqual(expected);
});

test.each(["import importlib", "x = __import__(name)", "x = f'{eval(text)}'", "x = sys.modules[name]"])(
  "code that can reach any module needs every file but the other cases: %s",
  (head) => expect(needed(head)).toEqual(ALL),
);

test.each([
  { "f/spend.py": "def spend(): pass" },
  { "f/spend.py": view("spend").replace("features=", "name=NAME, features=") },
  { ".tectonignore": "f/" },
  { [CASE]: "view: [" },
])("a view whose definition is not certain needs every file: %o", (others) => {
  expect(needed("", others)).toEqual(expect.arrayContaining(ALL));
});

test.each([
  "import f.spend\nf.spend.LIMIT = 2",
  "tecton.conf.set('A', 'b')",
  "if True:\n    os.environ['A'] = 'b'",
  "try: patch()\nexcept: pass",
  "_ = COLUMNS.append('x')",
])("a file that acts as it loads is needed though nothing imports it: %s", (code) => {
  expect(needed("", { "patch.py": code })).toEqual(["patch.py"]);
});

test("a file that acts only when called or run as a script is not", () => {
  expect(needed("", { "job.py": 'def main():\n    go()\nif __name__ == "__main__":\n    main()' })).toEqual([]);
});

test("where the code decides the SDK or the compute, the files that decide are needed", () => {
  const old = { "old.py": "from tecton import FilteredSource" };
  expect(needed("", old)).toEqual(["old.py", "other.py"]);
  expect(needed("", { ...old, "viewproof.yaml": 'sdk: "0.9"' })).toEqual(["viewproof.yaml"]);
  const spark = { "spark.py": 'MODE = dict(mode="pyspark")', "requirements.txt": "tecton[rift]" };
  expect(needed("", spark)).toEqual(["requirements.txt", "spark.py"]);
});

test("every word that the kernel takes for an older SDK's is known here", () => {
  const history = readFileSync("lib/python/tecton/_generations/history.py", "utf8");
  const older = [...history.matchAll(/(?:UP_TO_\d+|\(0, \d\)\)): "+([^"]+)"/g)].flatMap(([, words]) =>
    words.trim().split(/\s+/),
  );
  expect(older.length).toBeGreaterThan(50);
  expect(older.filter((word) => !pointsToOlderSdk(statementsOf(`f(${word}=1)`)))).toEqual([]);
});

test("the hash follows the case and what it needs, and nothing else", () => {
  const project = { [CASE]: "view: spend", "f/spend.py": view("spend", "import rules"), ...BYSTANDERS };
  const hash = (changes) => new Dependencies(filesOf({ ...project, ...changes })).hashOf(CASE);
  const changes = [{}, { [CASE]: "view: spend #" }, { "rules.py": "" }, { "rules.py": "#" }, { "f/__init__.py": "" }];
  expect(new Set(changes.map(hash)).size).toBe(changes.length);
  expect(hash({ "other.py": view("other", "# edited"), "notes.md": "edited" })).toBe(hash({}));
});

test("no comment or string before an import hides it", () => {
  const text = fc.string({ unit: fc.constantFrom(..."#()[]\\'\"\n; a") });
  fc.assert(
    fc.property(text, text, (comment, string) => {
      const head = `x = [${JSON.stringify(string)}]  # ${comment.replaceAll("\n", "")}\nimport rules`;
      expect(needed(head, { "rules.py": "" })).toContain("rules.py");
    }),
    { seed: 1 },
  );
});
