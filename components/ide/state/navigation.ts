import { isCasePath } from "@/lib/case/case";
import type { Location } from "@/lib/problem/problem";
import { casePaths, subjectOf } from "./cases";
import { guessDefinition } from "./definition";
import { recallOpen } from "./screen";
import type { Workspace } from "./workspace";

export function openFile({ screen }: Workspace, file: string): void {
  screen.setState({ file, reveal: null, pane: "Code" });
  if (isCasePath(file) && file !== screen.getState().openCase) screen.setState({ openCase: file, table: null });
}

/** Puts the cursor there. */
export function jumpTo(workspace: Workspace, location: Location): void {
  openFile(workspace, location.file);
  workspace.screen.setState({ reveal: { ...location, focus: true } });
}

/** Shows a case beside the code that it tests. */
export function openCase(workspace: Workspace, path: string): void {
  const subject = subjectOf(workspace.project.getState().files, path);
  if (subject !== null) showDefinition(workspace, subject);
  workspace.screen.setState({ openCase: path, table: null, pane: "Case" });
}

export function showDefinition({ project, runner, screen }: Workspace, name: string): void {
  const { files } = project.getState();
  const outlined = runner.store.getState().outline?.views.find((view) => view.name === name)?.location;
  const location = outlined && files.has(outlined.file) ? outlined : guessDefinition(files, name);
  if (location) screen.setState({ file: location.file, reveal: { ...location, focus: false }, pane: "Code" });
}

export function openAtStart(workspace: Workspace, firstCase: string | undefined): void {
  const { files, saved } = workspace.project.getState();
  const paths = [...files.keys()].sort();
  const start = firstCase !== undefined && files.has(firstCase) ? firstCase : casePaths(files)[0];
  const file = paths.find((path) => path === "README.md") ?? paths.find((path) => path.endsWith(".py")) ?? null;
  const remembered = recallOpen(saved.url);

  workspace.screen.setState({ file, pane: "Code" });
  if (start !== undefined) openCase(workspace, start);
  if (remembered) workspace.screen.setState({ ...remembered, reveal: null });
  closeWhatIsGone(workspace);
}

export function closeWhatIsGone({ project, screen }: Workspace): void {
  const { files } = project.getState();
  const { file, openCase } = screen.getState();
  if (file !== null && !files.has(file)) screen.setState({ file: null });
  if (openCase !== null && !files.has(openCase)) screen.setState({ openCase: null });
}
