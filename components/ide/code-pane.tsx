import { useCallback, useMemo } from "react";
import { CodeEditor } from "@/components/editor/code-editor";
import { Bar, BarTitle, Pane, PaneBody } from "@/components/ui/bar";
import { Empty } from "@/components/ui/empty";
import { useProject, useScreen, useWorkspace } from "./state/context";
import { bytesOf, textOf } from "./state/file-text";
import { useProblems } from "./state/problems";
import { attempt } from "./state/saving";

export function CodePane() {
  const path = useScreen((state) => state.file);
  const bytes = useProject(({ files }) => (path === null ? undefined : files.get(path)));
  if (path === null || !bytes) return <Empty title="No file is open">Choose a view or a file in the sidebar.</Empty>;

  const text = textOf(bytes);
  const nameStart = path.lastIndexOf("/") + 1;
  return (
    <Pane aria-label="Code">
      <Bar>
        <BarTitle>
          <span>{path.slice(0, nameStart)}</span>
          {path.slice(nameStart)}
        </BarTitle>
      </Bar>
      <PaneBody>
        {text === null ? (
          <Empty title="This file is not UTF-8 text">It is kept and saved as it is, and cases can read it.</Empty>
        ) : (
          <FileEditor path={path} text={text} />
        )}
      </PaneBody>
    </Pane>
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
      reveal={useScreen((state) => state.reveal)}
      onRevealed={useCallback(() => screen.setState({ reveal: null }), [screen])}
      onChange={(edited) => attempt(workspace, () => project.write(path, bytesOf(edited)))}
    />
  );
}
