import { useCallback, useMemo } from "react";
import { CodeEditor } from "@/components/editor/code-editor";
import { Pane } from "@/components/ui/bar";
import { Button } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { shortcutLabel } from "@/components/ui/keys";
import { TabPanel, Tabs } from "@/components/ui/tabs";
import { FileTabs } from "./file-tabs";
import { useSurvivorNotes } from "./mutation/survivor-notes";
import { useProject, useScreen, useWorkspace } from "./state/context";
import { bytesOf, textOf } from "./state/file-text";
import { openFile } from "./state/navigation";
import { useProblems } from "./state/problems";
import { attempt } from "./state/saving";
import { surroundingsOf } from "./state/surroundings";

export function CodePane() {
  const workspace = useWorkspace();
  const path = useScreen((state) => state.file);
  const bytes = useProject(({ files }) => (path === null ? undefined : files.get(path)));
  const hasFiles = useProject(({ files }) => files.size > 0);
  if (!hasFiles) return <NoFiles />;
  if (path === null || !bytes) {
    return <Empty title="No file is open">Choose one in the sidebar, or press {shortcutLabel("K")}.</Empty>;
  }

  const text = textOf(bytes);
  return (
    <Pane aria-label="Code">
      <Tabs value={path} onValueChange={(chosen) => openFile(workspace, chosen)}>
        <FileTabs />
        <TabPanel value={path}>
          {text === null ? (
            <Empty title="This file is not UTF-8 text">It is kept and saved as it is, and cases can read it.</Empty>
          ) : (
            <FileEditor path={path} text={text} />
          )}
        </TabPanel>
      </Tabs>
    </Pane>
  );
}

function NoFiles() {
  const { screen } = useWorkspace();
  const start = (
    <Button variant="primary" onClick={() => screen.setState({ dialog: { kind: "new-view" } })}>
      Start from a template
    </Button>
  );
  return (
    <Empty title="This project is empty" action={start}>
      A template gives you a view, mock data and a case that passes.
    </Empty>
  );
}

function FileEditor({ path, text }: { path: string; text: string }) {
  const workspace = useWorkspace();
  const { project, screen } = workspace;
  const everyProblem = useProblems();
  const problems = useMemo(() => everyProblem.filter(({ file }) => file === path), [everyProblem, path]);
  return (
    <CodeEditor
      path={path}
      text={text}
      problems={problems}
      notes={useSurvivorNotes(path)}
      surroundings={useMemo(() => surroundingsOf(workspace), [workspace])}
      reveal={useScreen((state) => state.reveal)}
      onRevealed={useCallback(() => screen.setState({ reveal: null }), [screen])}
      onChange={(file, edited) => attempt(workspace, () => project.write(file, bytesOf(edited)))}
    />
  );
}
