import { Command } from "commander";
import type { Outline } from "@/lib/kernel/results";
import { formatProblem } from "@/lib/problem/problem";
import { printType } from "@/lib/table/data-type";
import { counted } from "@/lib/table/text";
import { EXIT } from "./exit";
import { openProject, type ProjectOptions, projectRoot, withProjectOptions } from "./project";
import { paint } from "./terminal";

interface Options extends ProjectOptions {
  json?: boolean;
}

export function planCommand(): Command {
  const command = new Command("plan")
    .description("load and validate the definitions")
    .argument("[DIR]", "the project's folder")
    .option("--json", "print JSON");
  return withProjectOptions(command).action(plan);
}

async function plan(folder: string | undefined, options: Options): Promise<void> {
  const outline = (await openProject(projectRoot(folder), options)).outline("error");
  const problems = outline.problems.filter(({ severity }) => severity === "error" || !options.suppressWarnings);
  console.log((options.json ? asJson : asText)({ ...outline, problems }));
  process.exitCode = problems.some(({ severity }) => severity === "error") ? EXIT.failed : EXIT.ok;
}

function asJson({ views, settings, problems }: Outline): string {
  const listed = views.map(({ name, kind, mode, description, location, keys, inputs, features }) => ({
    ...{ name, kind, mode, description, ...location },
    keys: keys.map((key) => key.name),
    inputs: inputs.map((input) => input.name),
    features: features.map((feature) => ({ name: feature.name, type: printType(feature.type) })),
  }));
  const isService = ({ kind }: { kind: string }): boolean => kind === "service";
  const services = listed.filter(isService);
  return JSON.stringify({ settings, views: listed.filter((view) => !isService(view)), services, problems }, null, 2);
}

function asText({ views, settings, problems }: Outline): string {
  const width = Math.max(0, ...views.map(({ name }) => name.length));
  const errors = problems.filter(({ severity }) => severity === "error").length;
  const services = views.filter(({ kind }) => kind === "service").length;
  return [
    settings.map(({ name, value, reason }) => `${name}: ${value}  ${paint("dim", `(${reason})`)}`),
    views.map(
      ({ name, kind, location }) => `${name.padEnd(width)}  ${kind.padEnd(8)}  ${location.file}:${location.line}`,
    ),
    problems.map(formatProblem),
    [[counted(views.length - services, "view"), counted(services, "service"), counted(errors, "error")].join(", ")],
  ]
    .filter((lines) => lines.length > 0)
    .map((lines) => lines.join("\n"))
    .join("\n\n");
}
