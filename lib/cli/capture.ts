import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "commander";
import { placeCases } from "@/lib/export/captured";
import { UserError } from "@/lib/problem/user-error";
import { counted } from "@/lib/table/text";
import { EXIT } from "./exit";
import { openProject, type ProjectOptions, withProjectOptions } from "./project";
import { indent, paint } from "./terminal";
import { select } from "./testing/select";
import { targetsOf } from "./testing/targets";
import { writeFiles } from "./write-files";

interface Options extends ProjectOptions {
  k?: string;
}

export function captureCommand(): Command {
  const command = new Command("capture")
    .description("run pytest tests, and save each retrieval that they make as a case")
    .argument("[DIR]", "the project's folder")
    .argument("[PATH...]", "folders, files or file::test names to narrow the run to")
    .option("-k <EXPR>", "only the tests whose names match, as in pytest");
  return withProjectOptions(command).action(runCapture);
}

async function runCapture(first: string | undefined, rest: string[], options: Options): Promise<void> {
  const { root, narrowing } = targetsOf(first, rest);
  const kernel = await openProject(root, options, process.stderr);
  const { tests, pytestArguments } = select(kernel.roles(), narrowing, options, []);
  const capture = kernel.captureCases(tests, pytestArguments);
  if (capture.cases.length + capture.refusals.length === 0) {
    throw new UserError(`No pytest test in ${root} was selected. Check the name, or widen the filter.`);
  }

  const placed = placeCases(capture, (path) =>
    existsSync(join(root, path)) ? readFileSync(join(root, path)) : undefined,
  );
  const added = placed.filter(({ isNew }) => isNew);
  writeFiles(root, new Map(added.map(({ path, content }) => [path, content])));
  for (const { test, path, isNew, hasExpected } of placed) {
    console.log(`${paint("green", "✓")} ${test} → ${path}${isNew ? "" : paint("dim", " (there already)")}`);
    if (!hasExpected)
      console.log(indent(paint("yellow", "The test did not pass, so the case has no expected output.")));
  }
  for (const { test, reason } of capture.refusals)
    console.log(`${paint("yellow", "-")} ${test}\n${indent(paint("dim", reason))}`);
  console.log(`\n${counted(added.length, "case")} written`);
  process.exitCode = placed.length > 0 ? EXIT.ok : EXIT.failed;
}
