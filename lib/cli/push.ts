import { basename } from "node:path";
import { Command, Option } from "commander";
import { encodeFiles } from "@/lib/api/encoding";
import { OPERATIONS } from "@/lib/api/operations";
import type { Review } from "@/lib/api/resources/reviews";
import type { Files } from "@/lib/files/files";
import { UserError } from "@/lib/problem/user-error";
import { countAccepted } from "@/lib/review/verdict-words";
import { EXIT } from "./exit";
import { projectRoot } from "./project";
import { branchOf, branchOption } from "./remote/branch";
import { filesToSend, runCases } from "./remote/folder";
import { remember } from "./remote/memory";
import { projectOption, Remote, type RemoteOptions } from "./remote/remote";
import { printVerdicts } from "./remote/verdicts";
import type { Report } from "./testing/report";

interface Options extends RemoteOptions {
  branch?: string;
  title?: string;
  message?: string;
  author?: string[];
  team?: string;
  run: boolean;
  force?: boolean;
  complete?: boolean;
}

export function pushCommand(): Command {
  const adding = (email: string, emails: string[] = []) => [...emails, email];
  return new Command("push")
    .description("upload a folder, and open or update its review")
    .argument("[DIR]", "the project's folder")
    .addOption(projectOption("the address of the project's page, or of a server on which to make one"))
    .addOption(branchOption())
    .option("--title <TEXT>", "the review's title")
    .option("-m, --message <TEXT>", "what the revision changes, for the history")
    .option("--author <EMAIL>", "a member who is an author too. It can be repeated", adding)
    .option("--team <ID>", "the team of a new project")
    .option("--no-run", "do not run the cases, and claim no results")
    .option("--force", "push even over work that the folder has not seen")
    .addOption(new Option("--complete", "complete the review, if all passes and is accepted").conflicts("run"))
    .action(push);
}

async function push(folder: string | undefined, options: Options): Promise<void> {
  const root = projectRoot(folder);
  const remote = new Remote(root, options);
  const files = filesToSend(root);
  if (files.size === 0) throw new UserError(`${root} has no files to push. Give the project's folder.`);
  if (!remote.namedProject) return create(remote, root, files, options);

  const { projectId, base } = remote;
  const { title, message, force, author: coauthors } = options;
  // A wrong address or token should not wait for the cases.
  await remote.call(OPERATIONS.readProject, { params: { projectId } });
  const report = options.run ? await runCases(files) : undefined;
  const claims = report?.outcomes.flatMap(({ id, status }) =>
    status === "skipped" ? [] : [{ path: id, result: status }],
  );
  const branch = branchOf(root, options.branch);
  const { revision, review } = await remote.call(OPERATIONS.push, {
    params: { projectId },
    body: { files: encodeFiles(files), base, branch, title, message, force, coauthors, claims },
  });
  remember(root, remote.addressOf(projectId), revision);
  if (review) {
    console.log(`Revision ${revision} is in review ${review.number}: ${remote.origin}${review.url}`);
    printVerdicts(review.cases, review.base);
  } else {
    console.log(`The folder is the accepted revision, ${revision}. There is nothing to review.`);
  }
  if (options.complete) await complete(remote, review, report);
}

async function create(remote: Remote, root: string, files: Files, { team, message }: Options): Promise<void> {
  const body = { name: basename(root), files: encodeFiles(files), teamId: team, message };
  const { id, name } = await remote.call(OPERATIONS.createProject, { body });
  remember(root, remote.addressOf(id), 1);
  console.log(`Made the project ${name}: ${remote.addressOf(id)}`);
  console.log("This is its accepted revision. The next push that differs opens a review.");
}

async function complete(remote: Remote, review: Review | null, report: Report | undefined): Promise<void> {
  if (report?.count("failed") !== 0 || (review && countAccepted(review.cases) < review.cases.length)) {
    console.log("Nothing was completed, because a case fails or is not accepted.");
    process.exitCode = EXIT.failed;
  } else if (review) {
    const { number, revision, base } = review;
    const params = { projectId: remote.projectId, number };
    await remote.call(OPERATIONS.completeReview, { params, body: { revision, base } });
    console.log(`Revision ${revision} is now the accepted one.`);
  }
}
