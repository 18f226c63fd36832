import { CASE_KEYS, type Case } from "@/lib/case/case";
import type { Location, Problem } from "@/lib/problem/problem";
import type { UserError } from "@/lib/problem/user-error";
import { compareTables } from "@/lib/table/compare";
import type { CaseRun } from "../results";
import { type CaseRunner, isFault, type Result, type Watch } from "./runner";

export type Verdict = Pick<CaseRun, "status" | "output" | "expected" | "diff" | "problems">;

/** Reads a case, runs it, and compares the result with what it expects. */
export function judgeCase(runner: CaseRunner, path: string, watch: Watch): Verdict {
  const nothing = { output: null, expected: null, diff: null };
  const { case: spec, problems } = runner.read(path);
  if (!spec) return { ...nothing, status: "error", problems };

  const expected = spec.expected?.table ?? null;
  const subject = spec.locations.view;
  let result: Result;
  try {
    result = runner.run(spec, watch);
  } catch (failure) {
    if (!isFault(failure)) throw failure;
    const fault = problemOf(spec, failure);
    if (spec.error === null) return { ...nothing, expected, status: "error", problems: [fault, ...problems] };
    if (failure.message.includes(spec.error)) return { ...nothing, status: "passed", problems };
    const other = error(spec.locations.error, `The case fails, but its message does not contain "${spec.error}".`);
    return { ...nothing, status: "failed", problems: [other, fault, ...problems] };
  }

  const { output, keys } = result;
  const warnings = result.warnings.map((message): Problem => ({ ...subject, severity: "warning", message }));
  if (expected === null) {
    const complaint =
      spec.error === null
        ? error(
            subject,
            "The case has no expected output yet. Check the output, and accept it in the IDE or add `expected`.",
          )
        : error(
            spec.locations.error,
            `The case expects the error "${spec.error}", but it ran. Mend the code or the case.`,
          );
    return { ...nothing, output, status: "failed", problems: [complaint, ...problems, ...warnings] };
  }
  const eventColumns = spec.events?.table.columns.map(({ name }) => name);
  const diff = compareTables(expected, output, { ...spec.compare, keys: eventColumns ?? keys });
  return { status: diff.equal ? "passed" : "failed", output, expected, diff, problems: [...problems, ...warnings] };
}

/** A fault in one of the case's own tables or keys is on that line. Any other is in the code, if it has a place there. */
export function problemOf({ inputs, locations }: Case, { details, location, message }: UserError): Problem {
  const key = CASE_KEYS.find((candidate) => candidate === details.key);
  return error(
    inputs.get(String(details.input))?.location ?? (key && locations[key]) ?? location ?? locations.view,
    message,
  );
}

function error(location: Location, message: string): Problem {
  return { ...location, severity: "error", message };
}
