import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { acceptOutput } from "@/lib/case/edit/accept-output";
import { dataReader } from "@/lib/case/edit/data-rows";
import { readCase } from "@/lib/case/read-case";
import type { Kernel } from "@/lib/kernel/kernel";
import type { CaseRun } from "@/lib/kernel/results";
import { attempt, UserError } from "@/lib/problem/user-error";
import { writeFolder } from "@/lib/server/folder/write";
import { decodeText } from "@/lib/table/files/text/decode";

/**
 * Runs a case, and accepts its output if it ran and is not what is expected. The result is then that of a second run,
 * so that an output which changes from run to run still fails.
 */
export function runAndUpdate(kernel: Kernel, root: string, path: string): { run: CaseRun; updated: string[] } {
  const readFile = (file: string): Uint8Array | undefined => {
    try {
      return readFileSync(join(root, file));
    } catch {
      return undefined;
    }
  };
  const before = readFile(path);
  const run = kernel.runCase(path);
  const { status, output } = run;
  const spec = status === "failed" && output && before ? readCase(path, before, readFile).case : null;
  if (!spec || !output || !before || spec.error !== null) return { run, updated: [] };

  const updated = attempt(() => {
    const view = kernel.outline().views.find(({ name }) => name === spec.subject);
    const keys = (spec.events?.table.columns ?? view?.keys ?? []).map(({ name }) => name);
    if (!spec.events && view?.timestampField) keys.push(view.timestampField);

    // A data file that another case names is not this one's to change. Without it, the table moves into the case.
    const name = posix.basename(spec.expected?.rows.file ?? path);
    const isShared = kernel
      .roles()
      .cases.some((other) => other !== path && Buffer.from(readFile(other) ?? []).includes(name));
    const old = decodeText(path, before);
    const { text, dataFile } = acceptOutput(
      { path, text: old, readData: isShared ? undefined : dataReader(readFile) },
      output,
      keys,
    );

    if (Buffer.compare(before, readFile(path) ?? new Uint8Array()) !== 0) {
      throw new UserError("It changed while it ran. Run it again.");
    }
    const changed = new Map<string, Uint8Array>(text === old ? [] : [[path, Buffer.from(text)]]);
    if (dataFile) changed.set(dataFile.request.path, dataFile.bytes);
    const current = new Map([...changed.keys()].map((file) => [file, readFile(file) ?? new Uint8Array()]));
    writeFolder(root, current, changed);
    return [...current.keys()];
  });
  if (!(updated instanceof UserError)) return { run: kernel.runCase(path), updated };
  const message = `The output was not accepted. ${updated.message}`;
  return { run: { ...run, problems: [...run.problems, { file: path, severity: "error", message }] }, updated: [] };
}
