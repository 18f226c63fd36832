import { Layers, TextCursor } from "lucide-react";
import { shownEditor } from "@/components/editor/shown-editor";
import { FileIcon } from "../sidebar/file-icon";
import { verdictOf } from "../state/case-status";
import { caseName, casePaths, subjectOf } from "../state/cases";
import { jumpTo, openCase, openView } from "../state/navigation";
import type { Workspace } from "../state/workspace";
import { VerdictIcon } from "../verdict-icon";
import { actionsOf } from "./actions";
import type { Command, CommandGroup } from "./command";

export function commandGroups(workspace: Workspace): CommandGroup[] {
  return [
    { heading: "Commands", commands: actionsOf(workspace) },
    { heading: "Views", commands: viewsOf(workspace) },
    { heading: "Cases", commands: casesOf(workspace) },
    { heading: "Files", commands: filesOf(workspace) },
    { heading: "Editor", commands: editorActions(), isMinor: true },
  ];
}

function viewsOf(workspace: Workspace): Command[] {
  const views = workspace.runner.store.getState().outline?.views ?? [];
  return views.map(({ name, kind }) => ({
    title: name,
    hint: kind,
    icon: <Layers />,
    run: () => openView(workspace, name, { focus: true }),
  }));
}

function casesOf(workspace: Workspace): Command[] {
  const { files } = workspace.project.getState();
  const { runs } = workspace.runner.store.getState();
  return casePaths(files).map((path) => ({
    title: `${subjectOf(files, path) ?? "?"} / ${caseName(path)}`,
    icon: <VerdictIcon verdict={verdictOf(runs.get(path))} />,
    run: () => openCase(workspace, path),
  }));
}

function filesOf(workspace: Workspace): Command[] {
  const { tabs } = workspace.screen.getState();
  const paths = new Set([...tabs, ...[...workspace.project.getState().files.keys()].sort()]);
  return [...paths].map((file) => ({
    title: file,
    icon: <FileIcon path={file} />,
    run: () => jumpTo(workspace, { file }),
  }));
}

function editorActions(): Command[] {
  const editor = shownEditor.current;
  return (editor?.getSupportedActions() ?? []).map((action) => ({
    title: action.label,
    icon: <TextCursor />,
    run() {
      editor?.focus();
      void action.run();
    },
  }));
}
