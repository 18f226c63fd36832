import type { Files } from "@/lib/files/files";
import { readFolder } from "@/lib/server/folder/read";
import { quoteIfNeeded } from "@/lib/table/text";
import { startNodeKernel } from "../project";
import { reasonsFor } from "../testing/reasons";
import { Report } from "../testing/report";

/** The files of a folder that go to the server. */
export function filesToSend(root: string): Files {
  const { files, skipped } = readFolder(root);
  for (const { path, reason } of skipped) console.error(`warning: ${quoteIfNeeded(path)} is left out: ${reason}.`);
  return files;
}

/** It runs these very bytes and not the folder, so that no result rests on a file that a reviewer is not shown. */
export async function runCases(files: Files): Promise<Report> {
  const kernel = await startNodeKernel();
  kernel.writeFiles([...files].map(([path, content]) => ({ path, content })));
  const report = new Report(false);
  report.loaded(kernel.load().problems);
  for (const path of kernel.roles().cases) {
    const run = kernel.runCase(path);
    report.case(run, reasonsFor(kernel, run));
  }
  report.casesDone();
  report.print(`${report.summary()}\n`);
  return report;
}
