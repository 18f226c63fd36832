import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Command, Option } from "commander";
import { METHODS } from "@/lib/case/case";
import type { Kernel } from "@/lib/kernel/kernel";
import type { ViewOutline } from "@/lib/kernel/results";
import { formatProblem, type Problem } from "@/lib/problem/problem";
import { offer } from "@/lib/problem/suggest";
import { attempt, UserError } from "@/lib/problem/user-error";
import { FORMATS, type Format } from "@/lib/table/files/formats";
import { formatTable } from "@/lib/table/format";
import type { Table } from "@/lib/table/table";
import { mention } from "@/lib/table/text";
import { type EngineOptions, openOnSpark, withEngineOptions } from "./engines";
import { EXIT } from "./exit";
import { openProject, type ProjectOptions, projectRoot, withProjectOptions } from "./project";
import { type DataOptions, openSources, readPlaces, withDataOptions } from "./running/data-options";
import { collect } from "./running/option-values";
import { type Request, readRequest } from "./running/request";
import { writeFile } from "./write-files";

interface Options extends ProjectOptions, EngineOptions, DataOptions, Request {
  project?: string;
  out?: string;
  format: "table" | Format;
  forSpreadsheet?: boolean;
}

export function runCommand(): Command {
  const methods = METHODS.filter((method) => method !== "function");
  const command = new Command("run")
    .description("print a view's output for data files")
    .argument("<VIEW>", "the name of a feature view or a feature service")
    .option("--project <DIR>", "the project's folder");
  withDataOptions(command)
    .addOption(new Option("--start <TIME>", "the start of the range to run over").conflicts("events"))
    .addOption(new Option("--end <TIME>", "its end, which is left out").conflicts("events"))
    .addOption(new Option("--method <METHOD>", "as in a case (default: events, or transformation)").choices(methods))
    .option("--secret <NAME=VALUE>", "a mock for one of the view's secrets", collect)
    .addOption(new Option("--format <FORMAT>", "of the output").choices(["table", ...FORMATS]).default("table"))
    .option("--for-spreadsheet", "keep a spreadsheet from changing the text in CSV output")
    .addOption(new Option("--out <PATH>", "write Parquet there: a file, or with Spark a folder").conflicts("format"));
  withEngineOptions(command, ["duckdb", "spark"]);
  return withProjectOptions(command).action(run);
}

async function run(name: string, options: Options): Promise<void> {
  if ((options.format === "parquet" || options.format === "xlsx") && process.stdout.isTTY) {
    throw new UserError(
      `A terminal cannot show ${options.format}. Send it to a file with \`> out.${options.format}\`.`,
    );
  }
  // Whatever can be refused without the kernel is refused before its start.
  const root = projectRoot(options.project);
  const request = readRequest(options);
  const places = readPlaces(options);
  const isOnSpark = options.engine === "spark";
  const sources = isOnSpark ? { inputs: [], events: null, types: [] } : openSources(places, options);
  const [{ buildCase }, { checkPlaces, computeOnSpark }] = await Promise.all([
    import("./running/build-case"),
    import("./running/on-spark"),
  ]);
  if (isOnSpark) checkPlaces(places, options);
  const spark = isOnSpark ? await openOnSpark(root, options, process.stderr, true) : null;
  const kernel = spark ?? (await openProject(root, options, process.stderr));
  const show = (problem: Problem): void => {
    if (problem.severity === "error" || !options.suppressWarnings) console.error(formatProblem(problem));
  };

  const view = findView(kernel, name, show);
  if (!view) {
    process.exitCode = EXIT.failed;
    return;
  }
  const code = [view.location.file, ...kernel.roles().definitions].map((file) =>
    readFileSync(join(root, file), "utf8"),
  );
  const spec = buildCase(view, request, sources, code.join("\n"), show);
  const result = attempt(() => (spark ? computeOnSpark(spark, view, spec, places, options.out) : kernel.compute(spec)));
  if (result instanceof UserError) {
    const table =
      spec.inputs.get(String(result.details.input)) ?? (result.details.key === "events" ? spec.events : null);
    show({ ...(table?.location ?? result.location ?? view.location), severity: "error", message: result.message });
    const isInCall = "input" in result.details || "key" in result.details;
    process.exitCode = isInCall ? EXIT.couldNotRun : EXIT.failed;
    return;
  }
  for (const message of result.warnings) show({ ...view.location, severity: "warning", message });
  if (!result.output) return;
  if (options.out === undefined) process.stdout.write(await print(result.output, options));
  else writeFile(options.out, await print(result.output, { ...options, format: "parquet" }), "Give --out a new path.");
}

/** Undefined if a fault in the definitions may be why it is missing. Faults elsewhere do not stop a view that loaded. */
function findView(kernel: Kernel, name: string, show: (problem: Problem) => void): ViewOutline | undefined {
  process.stderr.write(kernel.load().printed);
  const { views, problems } = kernel.outline();
  // A service may share its name with a view, which then comes first.
  const named = views.filter((view) => view.name === name);
  const view = named.find(({ kind }) => kind !== "service") ?? named[0];
  for (const problem of problems) show(view ? { ...problem, severity: "warning" } : problem);
  if (view || problems.some(({ severity }) => severity === "error")) return view;
  const names = views.map((each) => each.name);
  throw new UserError(`The project has no view ${mention(name)}. ${offer(name, names, "Its views")}`);
}

async function print(table: Table, { format, forSpreadsheet }: Options): Promise<string | Uint8Array> {
  if (format === "table") return `${formatTable(table)}\n`;
  const { writeDataFile } = await import("@/lib/table/files/write-data-file");
  return writeDataFile(table, format, { forSpreadsheet });
}
