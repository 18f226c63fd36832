import { existsSync, readdirSync, statSync } from "node:fs";
import { resolve, sep } from "node:path";
import { Command } from "commander";
import { exportedProject, summariseExport } from "@/lib/export/exported";
import { formatProblem } from "@/lib/problem/problem";
import { UserError } from "@/lib/problem/user-error";
import { readFolder } from "@/lib/server/folder/read";
import { EXIT } from "./exit";
import { openProject, type ProjectOptions, projectRoot, withProjectOptions } from "./project";
import { indent, paint } from "./terminal";
import { writeFiles } from "./write-files";

interface Options extends ProjectOptions {
  out: string;
}

export function exportCommand(): Command {
  const command = new Command("export")
    .description("copy the project, with each case written as a pytest file for real Tecton")
    .argument("[DIR]", "the project's folder")
    .requiredOption("--out <DIR>", "a new or empty folder for the copy");
  return withProjectOptions(command).action(runExport);
}

async function runExport(folder: string | undefined, options: Options): Promise<void> {
  const root = projectRoot(folder);
  const out = resolve(options.out);
  if (existsSync(out) && (!statSync(out).isDirectory() || readdirSync(out).length > 0)) {
    throw new UserError(`${out} is not an empty folder, and nothing is overwritten. Remove it, or give --out another.`);
  }
  const project = readFolder(root);
  const kernel = await openProject(root, options, process.stderr);
  const exported = kernel.exportCases();
  const { files, paths } = exportedProject(project.files, exported);
  const cases = kernel.roles().cases;
  writeFiles(out, files);

  for (const { path, skip } of exported.tests) {
    console.log(`${skip === null ? paint("green", "✓") : paint("yellow", "-")} ${path} → ${paths.get(path)}`);
    if (skip !== null) console.log(indent(paint("dim", `Skipped: ${skip}`)));
  }
  for (const problem of exported.problems) console.log(paint("red", formatProblem(problem)));
  const warnings = project.skipped.map(({ path, reason }) => `${path} was not copied: ${reason}`);
  if (out.startsWith(root + sep))
    warnings.push("The copy is inside the project, which now defines everything twice. Move it.");
  for (const warning of options.suppressWarnings ? [] : warnings) console.log(paint("yellow", `warning: ${warning}`));

  console.log(`\nRun \`${exported.isRepository ? "tecton test" : "pytest"}\` in ${out}.`);
  console.log(summariseExport(exported, cases.length));
  process.exitCode = exported.problems.length > 0 ? EXIT.failed : EXIT.ok;
}
