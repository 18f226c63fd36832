import { z } from "zod";
import type { Case } from "@/lib/case/case";
import { readSheets } from "@/lib/case/edit/sheet";
import type { Export } from "@/lib/export/exported";
import { reasonToSkip } from "@/lib/export/skips";
import { type FunctionSubject, functionSubjectSchema, type ViewSubject, viewSubjectSchema } from "@/lib/export/subject";
import { testFile } from "@/lib/export/test-file";
import { folded } from "@/lib/files/paths";
import { UserError } from "@/lib/problem/user-error";
import { firstFree } from "@/lib/table/text";
import type { ProjectFolder } from "../project/folder";
import type { AskPython } from "../python/bridge";
import { problemOf } from "./judge";
import { type CaseRunner, unlessFaulty } from "./runner";

/** Writes each case as a pytest file. One that fails here is exported all the same, and fails there too. */
export function exportCases(runner: CaseRunner, ask: AskPython, folder: ProjectFolder, paths: readonly string[]) {
  const names = new Set(folder.list().flatMap((path) => folded(path).split("/")));
  const module = firstFree("case_tables", (name) => names.has(name) || names.has(`${name}.py`));
  const exported: Omit<Export, "isRepository"> = {
    tests: [],
    problems: [],
    support: { module, text: ask("export.support", {}, z.string()) },
  };
  for (const path of paths) {
    const { case: spec, problems } = runner.read(path);
    if (!spec) {
      exported.problems.push(...problems);
      continue;
    }
    const subject = unlessFaulty(() => describe(ask, spec));
    if (subject instanceof UserError) {
      exported.problems.push(problemOf(spec, subject));
      continue;
    }
    const result = unlessFaulty(() => runner.run(spec));
    // Without a range there is no call to write.
    if (result instanceof UserError && result.details.key === "method") {
      exported.problems.push(problemOf(spec, result));
      continue;
    }
    const trial =
      result instanceof UserError
        ? { warnings: [], fault: result.message }
        : { warnings: result.warnings, fault: null };
    const skip = reasonToSkip(spec, "sdk" in subject ? subject : null, trial);
    const sheets = readSheets({ path, text: folder.readText(path) ?? "" }).case?.sheets ?? [];
    const text = testFile({ spec, sheets, subject, skip, warnings: trial.warnings }, module);
    exported.tests.push({ path, skip, text });
  }
  return exported;
}

function describe(ask: AskPython, spec: Case): ViewSubject | FunctionSubject {
  const inputs = [...spec.inputs.keys()];
  return spec.method === "function"
    ? ask(
        "export.describeFunction",
        { subject: spec.subject, inputs, arguments: spec.arguments },
        functionSubjectSchema,
      )
    : ask("export.describeView", { name: spec.subject, inputs, compute: spec.compute }, viewSubjectSchema);
}
