import fc from "fast-check";
import { expect, test } from "vitest";
import { INT64, STRING, TIMESTAMP } from "@/lib/table/data-type";
import { caseFile, caseOf, SAMPLE } from "../for-tests";
import { addTable, setKey } from "./edit-case";
import { newCase } from "./new-case";

const FILE = caseFile(SAMPLE);
const FIELDS = [{ name: "n", type: INT64 }];

test("a changed key keeps its comment", () => {
  expect(setKey(FILE, "method", "range")).toBe(SAMPLE.replace("method: events", "method: range"));
});

test("a new key goes to its usual place, and removing it gives the first text back", () => {
  const text = setKey(FILE, "start", "2024-03-01T00:00:00Z");
  expect(text).toBe(SAMPLE.replace("inputs:", "start: 2024-03-01T00:00:00Z\ninputs:"));
  expect(setKey(caseFile(text), "start", null)).toBe(SAMPLE);
});

test("a mapping comes with its first key and goes with its last", () => {
  const text = setKey(FILE, "compare.ordered", "true");
  expect(text).toBe(`${SAMPLE}compare:\n  ordered: true\n`);
  expect(setKey(caseFile(text), "compare.ordered", null)).toBe(SAMPLE);
});

test("a key can be set in a mapping that is written in braces", () => {
  const text = setKey(caseFile("view: v\ncompare: {ordered: true}  # strict\n"), "compare.absolute", "0.5");
  expect(text).toBe("view: v\ncompare:  # strict\n  ordered: true\n  absolute: 0.5\n");
});

test("a text of several lines is replaced whole", () => {
  const file = caseFile("view: v\ndescription: |  # why\n  one # two\n  three\n\nmethod: transformation\n");
  expect(setKey(file, "description", "new")).toBe("view: v\ndescription: new  # why\n\nmethod: transformation\n");
});

test("any description reads back, and changes one line", () => {
  const texts = fc.oneof(
    fc.string(),
    fc.string({ unit: "binary" }),
    fc.constantFrom("null", "a: b", "a #b", "- a", "a:"),
  );
  const check = fc.property(texts, (description) => {
    const text = setKey(FILE, "description", description);
    expect(caseOf(text).description).toBe(description);
    expect(text.replace(/^description: .*\n/m, "")).toBe(SAMPLE);
  });
  fc.assert(check, { seed: 3, numRuns: 200 });
});

test("a new input follows the others and their comments", () => {
  const text = addTable(FILE, ["inputs", "users"], FIELDS);
  expect(text).toBe(SAMPLE.replace("events:\n", "  users:\n    columns: {n: Int64}\n    rows: []\nevents:\n"));
});

test("a table that the case has is not added again", () => {
  expect(() => addTable(FILE, ["events"], FIELDS)).toThrow('has a table "events" already');
});

test.each([
  ["format: 2\nview: v\n", "Update Viewproof"],
  ["view: [v\n", "Broken YAML"],
])("%j is not edited", (text, message) => {
  expect(() => setKey(caseFile(text), "description", "x")).toThrow(message);
});

test("a new case has its view's tables, and can be read", () => {
  const eventFields = [
    { name: "user_id", type: STRING },
    { name: "timestamp", type: TIMESTAMP },
  ];
  const inputs = [
    { name: "swipes", fields: FIELDS },
    { name: "unknown", fields: [] },
  ];
  const text = newCase({ name: "spend", inputs, eventFields });
  expect(text).toBe(`format: 1
view: spend
method: events
inputs:
  swipes:
    columns: {n: Int64}
    rows: []
  unknown:
    columns: {}
    rows: []
events:
  columns: {user_id: String, timestamp: Timestamp}
  rows: []
`);
  expect(caseOf(text).expected).toBeNull();
});
