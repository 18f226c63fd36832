import { isCasePath } from "@/lib/case/case";
import type { Location } from "@/lib/problem/problem";
import { casePaths, subjectOf } from "./cases";
import { guessDefinition } from "./definition";
import { recallOpen } from "./screen";
import { withClosed, withShown } from "./tabs";
import type { Workspace } from "./workspace";

export function openFile({ screen }: Workspace, file: string): void {
  screen.setState({ ...withShown(screen.getState(), file), reveal: null, pane: "Code" });
  if (isCasePath(file) && file !== screen.getState().openCase) screen.setState({ openCase: file, table: null });
}

export function closeFiles({ screen }: Workspace, isClosed: (path: string) => boolean): void {
  if (screen.getState().tabs.some(isClosed)) screen.setState(withClosed(screen.getState(), isClosed));
}

export function openSearch({ screen }: Workspace): void {
  screen.setState(({ search }) => ({ search: { query: search?.query ?? "", focus: true }, pane: "Project" }));
}

/** Another dialog stays, since it may hold what the user has typed. */
export function openPalette({ screen }: Workspace): void {
  if (screen.getState().dialog === null) screen.setState({ dialog: { kind: "palette" } });
}

/** Puts the cursor there. Without a line, it stays where it last was in the file. */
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

export function casesOfView({ project }: Workspace, name: string): string[] {
  const { files } = project.getState();
  return casePaths(files).filter((path) => subjectOf(files, path) === name);
}

/** Keeps the open case if it is one of these, and otherwise opens the first. */
export function openOneOf({ screen }: Workspace, cases: readonly string[]): void {
  if (!cases.includes(screen.getState().openCase ?? "")) screen.setState({ openCase: cases[0] ?? null, table: null });
}

/** Shows a view's code beside one of its cases. */
export function openView(workspace: Workspace, name: string, { focus } = { focus: false }): void {
  openOneOf(workspace, casesOfView(workspace, name));
  showDefinition(workspace, name, focus);
}

function showDefinition({ project, runner, screen }: Workspace, name: string, focus = false): void {
  const { files } = project.getState();
  const outlined = runner.store.getState().outline?.views.find((view) => view.name === name)?.location;
  const location = outlined && files.has(outlined.file) ? outlined : guessDefinition(files, name);
  screen.setState({ view: name });
  if (!location) return;
  screen.setState({ ...withShown(screen.getState(), location.file), reveal: { ...location, focus }, pane: "Code" });
}

export function openAtStart(workspace: Workspace, firstCase: string | undefined): void {
  const { files, saved } = workspace.project.getState();
  const paths = [...files.keys()].sort();
  const start = firstCase !== undefined && files.has(firstCase) ? firstCase : casePaths(files)[0];
  const file = paths.find((path) => path === "README.md") ?? paths.find((path) => path.endsWith(".py"));
  const remembered = recallOpen(saved.url);

  workspace.screen.setState({ pane: "Code" });
  if (start !== undefined) openCase(workspace, start);
  if (file !== undefined && workspace.screen.getState().file === null)
    workspace.screen.setState({ tabs: [file], file });
  if (remembered) workspace.screen.setState({ ...remembered, reveal: null });
  closeWhatIsGone(workspace);
}

export function closeWhatIsGone(workspace: Workspace): void {
  const { project, screen } = workspace;
  const { files } = project.getState();
  const { openCase } = screen.getState();
  closeFiles(workspace, (path) => !files.has(path));
  if (openCase !== null && !files.has(openCase)) screen.setState({ openCase: null });
}
