import { placeCases } from "@/lib/export/captured";
import { checkTree, sizesOf } from "@/lib/files/check";
import { applyEdits } from "@/lib/files/files";
import { attempt } from "@/lib/problem/user-error";
import { counted } from "@/lib/table/text";
import { openCase } from "../state/navigation";
import type { Notice } from "../state/screen";
import { unlessStopped } from "../state/use-answer";
import type { Workspace } from "../state/workspace";

const MOST_REASONS = 3;

/** Runs a test or a file of them, adds a case for each retrieval, and opens the first. */
export async function captureTest(workspace: Workspace, id: string): Promise<void> {
  const { project, kernel, screen } = workspace;
  const tell = (tone: Notice["tone"], message: string) => screen.setState({ notice: { tone, message } });
  tell("info", `Running ${id} to see what it retrieves…`);
  const capture = await unlessStopped(kernel.captureCases([id]));
  if (!capture) return tell("bad", "The test was stopped, and no case was made.");

  const { files } = project.getState();
  const placed = placeCases(capture, (path) => files.get(path));
  const reasons = [...new Set(capture.refusals.map(({ test, reason }) => `${test.split("::").at(-1)}: ${reason}`))];
  const [first] = placed;
  if (!first) return tell("bad", ["No case was made.", ...reasons.slice(0, MOST_REASONS)].join(" "));

  const edits = new Map(placed.filter(({ isNew }) => isNew).map(({ path, content }) => [path, content]));
  const fault = attempt(() => checkTree(sizesOf(applyEdits(files, edits))));
  if (fault) return tell("bad", `No case was made. ${fault.message}`);
  if (edits.size > 0) project.edit(edits);
  openCase(workspace, first.path);
  const added = edits.size === 1 ? [...edits.keys()][0] : counted(edits.size, "case");
  const unchecked = placed.some(({ hasExpected }) => !hasExpected);
  const sentences = [
    edits.size > 0 ? `Added ${added}.` : `The project has that already, as ${first.path}.`,
    ...(unchecked ? ["A test that does not pass gives no expected output: check the result, and accept it."] : []),
    ...reasons.slice(0, MOST_REASONS),
  ];
  tell("info", sentences.join(" "));
}
