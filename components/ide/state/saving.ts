import { faultOf } from "@/components/ui/fault";
import type { SaveResult } from "@/lib/store/store";
import type { Notice } from "./screen";
import type { Workspace } from "./workspace";

/** Makes a change to the project. If it is refused, as it is past a size limit, the user is told why. */
export function attempt({ screen }: Workspace, change: () => void): void {
  const message = faultOf(change);
  if (message !== undefined) screen.setState({ notice: { tone: "bad", message } });
}

export async function save({ project, screen, teams }: Workspace): Promise<void> {
  const { kind } = project.getState().saved;
  if (kind === "shared") screen.setState({ dialog: { kind: "fork" } });
  else if (kind === "draft" && teams.length > 1) screen.setState({ dialog: { kind: "save-as" } });
  else screen.setState({ notice: noticeOf(await project.save()) });
}

export async function saveAsNew({ project, screen }: Workspace, name: string, teamId?: string): Promise<void> {
  screen.setState({ notice: noticeOf(await project.saveAsNew(name, teamId)) });
}

/** A conflict needs none: it is on show for as long as the store has it. */
function noticeOf(result: SaveResult): Notice | null {
  if (result.kind === "signed-out") {
    return { tone: "info", message: "Sign in to save. Your work stays in this tab meanwhile.", offersSignIn: true };
  }
  if (result.kind === "failed") return { tone: "bad", message: `Not saved, and nothing is lost. ${result.message}` };
  if (result.kind === "conflict" || result.merged.length === 0) return null;
  return { tone: "info", message: `Saved, on top of changes made elsewhere to ${result.merged.join(", ")}.` };
}
