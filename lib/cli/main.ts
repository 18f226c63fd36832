import { setFlagsFromString } from "node:v8";
import { Command, CommanderError } from "commander";
import { UserError } from "@/lib/problem/user-error";
import { description, version } from "@/package.json";
import { backupCommand } from "./backup";
import { captureCommand } from "./capture";
import { EXIT } from "./exit";
import { exportCommand } from "./export";
import { leaksCommand } from "./leaks";
import { mutateCommand } from "./mutate";
import { planCommand } from "./plan";
import { pullCommand } from "./pull";
import { pushCommand } from "./push";
import { restoreCommand } from "./restore";
import { runCommand } from "./run";
import { serveCommand } from "./serve";
import { statusCommand } from "./status";
import { suggestCommand } from "./suggest";
import { describeFault } from "./terminal";
import { testCommand } from "./test";
import { V8_FLAGS } from "./v8-flags";

for (const flag of V8_FLAGS) setFlagsFromString(flag);

// Commander would mix what follows `--` with the other arguments.
const words = process.argv.slice(2);
const split = words.includes("--") ? words.indexOf("--") : words.length;

const program = new Command("viewproof").description(description).version(version).exitOverride();
for (const command of [
  serveCommand(),
  planCommand(),
  runCommand(),
  testCommand(words.slice(split + 1)),
  pushCommand(),
  pullCommand(),
  statusCommand(),
  suggestCommand(),
  mutateCommand(),
  leaksCommand(),
  exportCommand(),
  captureCommand(),
  backupCommand(),
  restoreCommand(),
]) {
  program.addCommand(command.exitOverride());
}

// As when the output is piped into `head`.
process.stdout.on("error", () => process.exit(EXIT.couldNotRun));
try {
  await program.parseAsync(words.slice(0, split), { from: "user" });
} catch (error) {
  // Commander has printed its own.
  if (!(error instanceof CommanderError)) console.error(describe(error));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? EXIT.ok : EXIT.couldNotRun;
}

function describe(error: unknown): string {
  if (error instanceof UserError) return describeFault(error);
  // Recursion within C fills JavaScript's stack before Python's own limit, and Pyodide cannot go on.
  if (error instanceof RangeError && "pyodide_fatal_error" in error) {
    return "error: Python ran out of stack. Look for code or data that nests without end.";
  }
  return `Viewproof has a defect. Please report it.\n${error instanceof Error ? error.stack : error}`;
}
