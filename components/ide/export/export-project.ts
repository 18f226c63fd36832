import { exportedProject, summariseExport } from "@/lib/export/exported";
import { formatProblem } from "@/lib/problem/problem";
import { downloadZip } from "../repos/download-project";
import { casePaths } from "../state/cases";
import type { Notice } from "../state/screen";
import { unlessStopped } from "../state/use-answer";
import type { Workspace } from "../state/workspace";

/** Downloads the project as it is now, with a pytest file in place of each case. */
export async function exportProject(workspace: Workspace): Promise<void> {
  const { project, kernel, screen } = workspace;
  const { files } = project.getState();
  const tell = (tone: Notice["tone"], message: string) => screen.setState({ notice: { tone, message } });
  const caseCount = casePaths(files).length;
  if (caseCount === 0) return tell("info", "The project has no case to export. Its files are in Download as a zip.");
  tell("info", "Writing the cases as pytest files…");
  const exported = await unlessStopped(kernel.exportCases());
  if (!exported) return tell("bad", "The export was stopped, and nothing was downloaded.");

  const [problem] = exported.problems;
  const next = `Run ${exported.isRepository ? "tecton test" : "pytest"} in the unpacked folder.`;
  tell(problem ? "bad" : "info", `${summariseExport(exported, caseCount)}. ${problem ? formatProblem(problem) : next}`);
  if (problem && exported.tests.length === 0) return;
  await downloadZip(workspace, exportedProject(files, exported).files, "-pytest");
}
