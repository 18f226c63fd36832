import { download } from "@/components/ui/download";
import { pathFault } from "@/lib/files/paths";
import type { Workspace } from "../state/workspace";

/** The files as they are now, with unsaved work. */
export async function downloadProject({ project, screen }: Workspace): Promise<void> {
  const { files, saved } = project.getState();
  const folder = saved.name.includes("/") || pathFault(saved.name) ? "project" : saved.name;
  try {
    const { zipOf } = await import("@/lib/files/zip");
    download(`${folder}.zip`, await zipOf(folder, files));
  } catch (error) {
    screen.setState({ notice: { tone: "bad", message: `The zip could not be made: ${String(error)}` } });
  }
}
