import { z } from "zod";
import { setKey } from "@/lib/case/edit/edit-case";
import { readCase } from "@/lib/case/read-case";
import type { Capture } from "@/lib/export/captured";
import { caseOfRetrieval, retrievalSchema, withTable } from "@/lib/export/retrieval";
import { attempt, UserError } from "@/lib/problem/user-error";
import { compareTables } from "@/lib/table/compare";
import { summariseDiff } from "@/lib/table/format";
import type { Table } from "@/lib/table/table";
import type { Kernel } from "../kernel";
import { hostCall } from "../python/bridge";
import { ByTest, type Ending } from "./by-test";
import { unlessFaulty } from "./runner";

const MOST_IN_A_TEST = 20;

/** A retrieval as a case without its expected output, or why it cannot be one. */
type Heard = { subject: string; text: string; output: Table } | { subject: string; refusal: string };

const messageSchema = z.union([z.object({ subject: z.string(), refusal: z.string() }), retrievalSchema]);

/** Runs the tests, and writes each retrieval that they make as a case. */
export function captureCases(kernel: Kernel, tests: readonly string[], args: readonly string[]): Capture {
  const capture: Capture = { cases: [], refusals: [] };
  for (const [test, { retrievals: heard, ...outcome }] of listen(kernel, tests, args)) {
    const refuse = (reason: string) => capture.refusals.push({ test, reason });
    if (heard.length === 0) refuse(reasonForNone(outcome));
    if (heard.includes(null)) refuse(`Only its first ${MOST_IN_A_TEST} retrievals were taken.`);
    for (const retrieval of heard.filter((each) => each !== null)) {
      const text = "refusal" in retrieval ? new UserError(retrieval.refusal) : finish(kernel, outcome, retrieval);
      if (text instanceof UserError)
        refuse(`Its retrieval from ${retrieval.subject} cannot be a case. ${text.message}`);
      else capture.cases.push({ test, subject: retrieval.subject, text, hasExpected: outcome.status === "passed" });
    }
  }
  return capture;
}

/** A retrieval past a test's limit is heard as null, and is not read. */
function listen(kernel: Kernel, tests: readonly string[], args: readonly string[]): ByTest<Heard | null> {
  const { calls, ask, database } = kernel.runtime;
  const heard: (Heard | null)[] = [];
  const read = (message: z.infer<typeof messageSchema>): Heard => {
    if ("refusal" in message) return message;
    const { subject } = message;
    const made = attempt(() => ({
      subject,
      text: caseOfRetrieval(message, (relation) => database.read(relation)),
      output: database.read(message.output),
    }));
    return made instanceof UserError ? { subject, refusal: made.message } : made;
  };
  calls["capture.retrieval"] = hostCall(messageSchema, (message) => {
    heard.push(heard.length < MOST_IN_A_TEST ? read(message) : null);
  });

  // A module may retrieve features as it loads, which is no test's doing.
  kernel.load();
  ask("capture.switch", { on: true }, z.null());
  try {
    const ended = new ByTest<Heard | null>();
    kernel.runPytest(tests, args, (outcome) => ended.add(outcome, heard.splice(0)));
    return ended;
  } finally {
    ask("capture.switch", { on: false }, z.null());
  }
}

function reasonForNone({ status }: Ending): string {
  if (status === "passed") return "It retrieves no features and runs no view's transformation.";
  return status === "skipped" ? "It was skipped." : "It failed before any retrieval had ended.";
}

/** A test can patch code or build a view of its own, so the case is kept only if it gives what the test was given. */
function finish(kernel: Kernel, { id, status }: Ending, { text, output }: Extract<Heard, { text: string }>) {
  return unlessFaulty(() => {
    const described = setKey({ path: id, text }, "description", `From ${id}`);
    const whole = status === "passed" ? withTable(described, ["expected"], output) : described;
    const { case: spec, problems } = readCase(id, new TextEncoder().encode(whole), () => undefined);
    if (!spec) throw new UserError(problems.map(({ message }) => message).join(" "));
    const diff = compareTables(output, kernel.compute(spec).output);
    if (diff.equal) return whole;
    throw new UserError(
      `Outside the test it gives another result (${summariseDiff(diff)}), as when a test patches code or the clock.`,
    );
  });
}
