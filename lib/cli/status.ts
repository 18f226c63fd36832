import { Command } from "commander";
import { encodeFiles } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import { countAccepted } from "@/lib/review/verdict-words";
import { EXIT } from "./exit";
import { projectRoot } from "./project";
import { branchOf, branchOption } from "./remote/branch";
import { filesToSend, runCases } from "./remote/folder";
import { projectOption, Remote, type RemoteOptions } from "./remote/remote";
import { printVerdicts } from "./remote/verdicts";

interface Options extends RemoteOptions {
  branch?: string;
}

export function statusCommand(): Command {
  return new Command("status")
    .description("exit with 0 only if the cases pass, and every changed one is accepted")
    .argument("[DIR]", "the project's folder")
    .addOption(projectOption())
    .addOption(branchOption())
    .action(status);
}

async function status(folder: string | undefined, options: Options): Promise<void> {
  const root = projectRoot(folder);
  const remote = new Remote(root, options);
  const files = filesToSend(root);
  const { base, cases, review } = await remote.call(OPERATIONS.readStanding, {
    params: { projectId: remote.projectId },
    body: { files: encodeFiles(files), branch: branchOf(root, options.branch) },
  });
  const report = await runCases(files);

  const isAccepted = countAccepted(cases) === cases.length;
  if (review) console.log(`Review ${review.number}: ${remote.origin}${review.url}`);
  else if (!isAccepted) console.log("No review is open. Run `viewproof push` to ask for one.");
  printVerdicts(cases, base);
  process.exitCode = isAccepted && report.count("failed") === 0 ? EXIT.ok : EXIT.failed;
}
