import type { Files } from "@/lib/files/files";
import type { Outline } from "@/lib/kernel/results";
import type { Mutant } from "@/lib/mutation/mutant";
import { groupCases } from "../sidebar/view-groups";
import { casePaths, subjectOf } from "../state/cases";
import { openView } from "../state/navigation";
import type { Workspace } from "../state/workspace";

/** The views, and the functions that cases name. A service computes nothing itself. */
export function mutableNames(files: Files, outline: Outline | null): string[] {
  const cases = casePaths(files).map((path) => ({ path, subject: subjectOf(files, path) }));
  return groupCases(outline?.views ?? [], cases).flatMap(({ name, kind }) => (kind === "service" ? [] : (name ?? [])));
}

/** Opens the view's code too, since its survivors are shown there. */
export function showMutants(workspace: Workspace, view: string): void {
  if (workspace.screen.getState().view !== view) openView(workspace, view);
  workspace.screen.setState({ panel: "Mutation", pane: "Panels" });
}

export function mutateView(workspace: Workspace, view: string): void {
  showMutants(workspace, view);
  void workspace.mutation.run([view]);
}

export function mutateAll({ mutation, screen, project, runner }: Workspace): void {
  screen.setState({ panel: "Mutation", pane: "Panels" });
  void mutation.run(mutableNames(project.getState().files, runner.store.getState().outline));
}

export function offerCatch({ screen }: Workspace, toCatch: Mutant): void {
  screen.setState({ dialog: { kind: "suggest", view: toCatch.view, toCatch } });
}
