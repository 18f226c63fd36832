import { existsSync, realpathSync, statSync } from "node:fs";
import { dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import type { Writable } from "node:stream";
import { fileURLToPath } from "node:url";
import { type Command, Option } from "commander";
import type { KernelOptions, WasmKernel } from "@/lib/kernel/kernel";
import { UserError } from "@/lib/problem/user-error";

const ROOT_MARKERS = [".tecton", "viewproof.yaml"];

/** The flags of `tecton test` and `tecton plan`. */
export interface ProjectOptions {
  defaultComputeMode?: string;
  disablePythonSerialization?: boolean;
  config?: string;
  suppressWarnings?: boolean;
}

export function withProjectOptions(command: Command): Command {
  const compute = new Option("--default-compute-mode <MODE>", "the compute whose rules apply by default");
  return command
    .addOption(compute.choices(["spark", "rift"]))
    .option("--disable-python-serialization", "let functions use any name from their module")
    .addOption(new Option("--enable-python-serialization").hideHelp())
    .option("--config <FILE>", "a file of the project to read in place of repo.yaml")
    .option("--suppress-warnings", "print no warnings");
}

/** Without a folder, it is the nearest one that is marked as a project's root, or else the current one. */
export function projectRoot(given: string | undefined): string {
  if (given === undefined) return markedRoot(process.cwd()) ?? process.cwd();
  if (!existsSync(given))
    throw new UserError(`The folder ${resolve(given)} does not exist. Check the path, or create it.`);
  if (!statSync(given).isDirectory()) throw new UserError(`${resolve(given)} is a file. Give the project's folder.`);
  return realpathSync(given);
}

export function markedRoot(folder: string): string | undefined {
  // Tecton keeps its user's settings in a folder called .tecton, and marks a repository with a file.
  if (ROOT_MARKERS.some((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.isFile())) return folder;
  return dirname(folder) === folder ? undefined : markedRoot(dirname(folder));
}

/** A path from the current folder or from the root, as a path in the project. The root itself is "". */
export function pathInProject(root: string, given: string): string {
  const existing = [resolve(given), resolve(root, given)].filter((path) => existsSync(path));
  if (existing.length === 0) throw new UserError(`${given} does not exist. Check the path.`);
  const inside = existing
    .map((path) => relative(root, realpathSync(path)))
    .find((path) => path.split(sep)[0] !== ".." && !isAbsolute(path));
  if (inside === undefined) throw new UserError(`${given} is outside the project at ${root}. Give a path inside it.`);
  return inside.replaceAll(sep, "/");
}

export function openProject(
  root: string,
  options: ProjectOptions,
  output: Writable = process.stdout,
): Promise<WasmKernel> {
  return startNodeKernel({ ...kernelOptions(root, options), print: (bytes) => output.write(bytes) });
}

export function kernelOptions(root: string, options: ProjectOptions): KernelOptions {
  const { defaultComputeMode: compute, config } = options;
  return {
    folder: root,
    stated: compute === undefined ? {} : { compute: { value: compute, reason: "set by --default-compute-mode" } },
    repoConfig: config === undefined ? undefined : pathInProject(root, config),
    serializes: !options.disablePythonSerialization,
  };
}

export async function startNodeKernel(options?: KernelOptions): Promise<WasmKernel> {
  // Imported late, so that `serve` and `--help` do not pay for them.
  const [{ startKernel }, { nodePlatform }] = await Promise.all([
    import("@/lib/kernel/kernel"),
    import("@/lib/kernel/node"),
  ]);
  const environment = Object.entries(process.env).flatMap(([name, value = ""]) =>
    name.startsWith("TECTON_") ? [[name, value]] : [],
  );
  const runtime = fileURLToPath(new URL("../runtime", import.meta.url));
  return startKernel(nodePlatform(runtime, Object.fromEntries(environment)), options);
}
