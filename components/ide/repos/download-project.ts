import { download } from "@/components/ui/download";
import type { Files } from "@/lib/files/files";
import { pathFault } from "@/lib/files/paths";
import type { Workspace } from "../state/workspace";

/** The files as they are now, with unsaved work. */
export function downloadProject(workspace: Workspace): Promise<void> {
  return downloadZip(workspace, workspace.project.getState().files);
}

/** It is named after the project. */
export async function downloadZip({ project, screen }: Workspace, files: Files, suffix = ""): Promise<void> {
  const { saved } = project.getState();
  const folder = (saved.name.includes("/") || pathFault(saved.name) ? "project" : saved.name) + suffix;
  try {
    const { zipOf } = await import("@/lib/files/zip");
    download(`${folder}.zip`, await zipOf(folder, files));
  } catch (error) {
    screen.setState({ notice: { tone: "bad", message: `The zip could not be made: ${String(error)}` } });
  }
}
