import { CASE_SUFFIX, type Case, type CaseTable } from "@/lib/case/case";
import type { Sheet } from "@/lib/case/edit/sheet";
import { DEFAULT_COMPARE } from "@/lib/table/compare";
import { type Constants, functionCall, type Retrieval, viewCall } from "./calls";
import { slugOf } from "./names";
import { bracketed, indented, pythonComment, pythonString } from "./python-text";
import { Scope } from "./scope";
import type { FunctionSubject, ViewSubject } from "./subject";
import { tableText } from "./table-text";

export interface CaseToExport {
  spec: Case;
  /** The same tables as the grids show them, which is with their notes. */
  sheets: readonly Sheet[];
  subject: ViewSubject | FunctionSubject;
  skip: string | null;
  warnings: readonly string[];
}

export function testFile({ spec, sheets, subject, skip, warnings }: CaseToExport, supportModule: string): string {
  const scope = new Scope(supportModule);
  const name = scope.claim(`test_${slugOf(spec.path.slice(spec.path.lastIndexOf("/") + 1, -CASE_SUFFIX.length))}`);
  const tables: string[] = [];
  const write = ({ table }: CaseTable, ...path: string[]): string => {
    const constant = scope.claim(slugOf(path.at(-1) as string).toUpperCase());
    const sheet = sheets.find((each) => each.table.join("\n") === path.join("\n"));
    const notes = Array.from({ length: sheet?.rowCount ?? 0 }, (_, at) => sheet?.rowAt(at)?.note ?? null);
    tables.push(tableText(constant, table, { notes, isExpected: path[0] === "expected", use: scope.use }));
    return constant;
  };
  const constants: Constants = {
    inputs: new Map([...spec.inputs].map(([input, table]) => [input, write(table, "inputs", input)])),
    entities: spec.entities && write(spec.entities, "entities"),
    events: spec.events && write(spec.events, "events"),
  };
  const expected = spec.expected && write(spec.expected, "expected");

  const retrieval =
    "sdk" in subject ? viewCall(spec, subject, constants, scope) : functionCall(spec, subject, constants, scope);
  const body = checkOf(spec, retrieval, expected, scope);
  const lines = [
    ...(skip === null
      ? []
      : [bracketed(`@${scope.use("pytest")}.mark.skip(`, [`reason=${pythonString(skip)}`], ")", 0)]),
    ...(retrieval.isOnRift ? [`@${scope.use("on_rift")}()`] : []),
    `def ${name}(${[...scope.fixtures].join(", ")}):`,
    indented([...warnings.map(pythonComment), ...scope.setUp, body].join("\n")),
  ];
  return `${[docstring(spec), scope.imports(), ...tables].join("\n\n")}\n\n\n${lines.join("\n")}\n`;
}

function checkOf({ error, compare }: Case, retrieval: Retrieval, expected: string | null, { use }: Scope): string {
  const { call, rows, keepsOrder } = retrieval;
  if (expected === null) {
    // A Spark frame is computed only when it is read.
    const run = `output = ${call}\n${use("read")}(${rows})`;
    return error === null ? run : `with ${use("fails_with")}(${pythonString(error)}):\n${indented(run)}`;
  }
  const options = [
    ...(compare.ordered && keepsOrder ? ["ordered=True"] : []),
    ...(compare.columns === "listed" ? ["listed_only=True"] : []),
    ...(["relative", "absolute"] as const).flatMap((key) =>
      compare[key] === DEFAULT_COMPARE[key] ? [] : `${key}=${compare[key]}`,
    ),
  ];
  return [
    `output = ${call}`,
    ...(compare.ordered && !keepsOrder
      ? ["# The case also checks the order of the rows, which Tecton does not keep."]
      : []),
    `${use("assert_rows")}(${[rows, expected, ...options].join(", ")})`,
  ].join("\n");
}

function docstring({ description, path }: Case): string {
  const lines = [...(description ? [...description.trim().split("\n"), ""] : []), `Exported from ${path}.`];
  // A quote is escaped only where it could close the docstring.
  const escaped = lines.map((line) =>
    pythonString(line)
      .slice(1, -1)
      .replace(/\\(.)/g, (pair, next, at, all) => (next === '"' && all.slice(at + 2, at + 4) !== '\\"' ? next : pair)),
  );
  return `"""${escaped.join("\n")}${lines.length > 1 ? "\n" : ""}"""`;
}
