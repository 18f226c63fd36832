import { expect, test } from "vitest";
import { sharesState } from "./module-traits";
import { statementsOf } from "./statements";

const within = (line: string) => statementsOf(`from shared import seen\nNAMES = {}\ndef f(rows, key):\n    ${line}`);

test.each([
  "NAMES[key] = 1",
  "NAMES[key].append(1)",
  "del NAMES[key]",
  "seen.count += 1",
  "return seen.all.add(key)",
  "return next(seen)",
  "global NAMES",
  "os.environ.get(key)",
  "return SparkSession.builder.getOrCreate()",
])("%s may outlast the call", (line) => {
  expect(sharesState(within(line))).toBe(true);
});

test.each(["rows[key] = NAMES[key]", "rows.append(seen)", "return NAMES[key] == 1", "return f(rows, key=seen.x)"])(
  "%s does not",
  (line) => {
    expect(sharesState(within(line))).toBe(false);
  },
);
