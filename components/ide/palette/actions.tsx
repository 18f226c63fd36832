import {
  Bug,
  CopyPlus,
  Download,
  FileOutput,
  FilePlus,
  FolderOpen,
  GitPullRequestArrow,
  PanelBottom,
  Pencil,
  Play,
  Plus,
  Save,
  ScanSearch,
  Search,
  Share2,
  Sparkles,
  Square,
  SunMoon,
  Trash2,
  Undo2,
  X,
} from "lucide-react";
import { shortcutLabel } from "@/components/ui/keys";
import { useThemeChoice } from "@/components/ui/theme";
import { exportProject } from "../export/export-project";
import { mutateAll } from "../mutation/actions";
import { downloadProject } from "../repos/download-project";
import { casePaths } from "../state/cases";
import { closeFiles, openSearch } from "../state/navigation";
import { save } from "../state/saving";
import { type Dialog, PANEL_NAMES } from "../state/screen";
import type { Workspace } from "../state/workspace";
import type { Command } from "./command";

/** Each gives those of its commands that can be done now. To add a command, add it to one, or list your own here. */
const TOPICS = [making, running, mutating, checkingLeaks, saving, reviewing, carrying, onOpenFile, showing];

export function actionsOf(workspace: Workspace): Command[] {
  return TOPICS.flatMap((commandsOf) => commandsOf(workspace));
}

function opening({ screen }: Workspace, dialog: Dialog) {
  return () => screen.setState({ dialog });
}

function making(workspace: Workspace): Command[] {
  return [
    {
      title: "New view…",
      also: "template aggregate stream realtime",
      icon: <Plus />,
      run: opening(workspace, { kind: "new-view" }),
    },
    { title: "New case…", icon: <Plus />, run: opening(workspace, { kind: "new-case" }) },
    { title: "New file…", icon: <FilePlus />, run: opening(workspace, { kind: "new-file" }) },
  ];
}

function running({ runner, kernel, screen }: Workspace): Command[] {
  const { openCase } = screen.getState();
  const commands: Command[] = [
    { title: "Run all cases", icon: <Play />, hint: shortcutLabel("⇧↵"), run: () => runner.runAll() },
  ];
  if (openCase !== null) {
    const run = () => runner.run(openCase);
    commands.unshift({ title: "Run the open case", icon: <Play />, hint: shortcutLabel("↵"), run });
  }
  if (kernel.state.kind === "busy") {
    commands.push({ title: "Stop", icon: <Square />, hint: shortcutLabel("."), run: () => runner.stop() });
  }
  return commands;
}

function mutating(workspace: Workspace): Command[] {
  const views = workspace.runner.store.getState().outline?.views ?? [];
  const inFile = views.filter(
    ({ kind, location }) => kind !== "service" && location.file === workspace.screen.getState().file,
  );
  return [
    ...inFile.map(({ name: view }) => ({
      title: `Suggest a case for ${view}…`,
      also: "generate edges",
      icon: <Sparkles />,
      run: opening(workspace, { kind: "suggest", view }),
    })),
    { title: "Mutate all views", also: "mutation score mistakes", icon: <Bug />, run: () => mutateAll(workspace) },
  ];
}

function checkingLeaks({ leaks, project, screen }: Workspace): Command[] {
  function run() {
    screen.setState({ panel: "Leaks", pane: "Panels" });
    void leaks.check(casePaths(project.getState().files));
  }
  return [{ title: "Check for leaks", also: "future order clock backfill", icon: <ScanSearch />, run }];
}

function saving(workspace: Workspace): Command[] {
  const discard = { title: "Discard unsaved changes…", icon: <Undo2 />, run: opening(workspace, { kind: "discard" }) };
  return [
    { title: "Save", icon: <Save />, hint: shortcutLabel("S"), run: () => save(workspace) },
    { title: "Save as a new project…", icon: <CopyPlus />, run: opening(workspace, { kind: "save-as" }) },
    ...(workspace.project.getState().unsaved.length > 0 ? [discard] : []),
  ];
}

function reviewing(workspace: Workspace): Command[] {
  if (!workspace.project.getState().saved.revision) return [];
  const run = opening(workspace, { kind: "request-review" });
  return [{ title: "Request review…", icon: <GitPullRequestArrow />, run }];
}

function carrying(workspace: Workspace): Command[] {
  return [
    { title: "Open a folder, zip or example…", icon: <FolderOpen />, run: opening(workspace, { kind: "open" }) },
    { title: "Share…", also: "link", icon: <Share2 />, run: opening(workspace, { kind: "share" }) },
    { title: "Download as a zip", also: "export", icon: <Download />, run: () => downloadProject(workspace) },
    {
      title: "Export cases as pytest files",
      also: "tecton",
      icon: <FileOutput />,
      run: () => exportProject(workspace),
    },
  ];
}

function onOpenFile(workspace: Workspace): Command[] {
  const path = workspace.screen.getState().file;
  if (path === null) return [];
  return [
    { title: "Rename this file…", also: "move", icon: <Pencil />, run: opening(workspace, { kind: "rename", path }) },
    { title: "Delete this file…", icon: <Trash2 />, run: opening(workspace, { kind: "delete", path }) },
    { title: "Close this tab", icon: <X />, run: () => closeFiles(workspace, (each) => each === path) },
    { title: "Close other tabs", icon: <X />, run: () => closeFiles(workspace, (each) => each !== path) },
  ];
}

function showing(workspace: Workspace): Command[] {
  const search = () => openSearch(workspace);
  return [
    { title: "Search the files", also: "find in files", icon: <Search />, hint: shortcutLabel("⇧F"), run: search },
    ...PANEL_NAMES.map((panel) => ({
      title: `Show ${panel}`,
      also: "panel",
      icon: <PanelBottom />,
      run: () => workspace.screen.setState({ panel, pane: "Panels" }),
    })),
    { title: "Hide the panel", icon: <PanelBottom />, run: () => workspace.screen.setState({ panel: null }) },
    ...(["system", "light", "dark"] as const).map((choice) => ({
      title: `Use the ${choice} theme`,
      icon: <SunMoon />,
      run: () => useThemeChoice.setState({ choice }),
    })),
  ];
}
