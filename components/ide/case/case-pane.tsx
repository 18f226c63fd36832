import { FileText, Plus, Redo2, Undo2 } from "lucide-react";
import type { KeyboardEvent } from "react";
import { Panel } from "react-resizable-panels";
import { useStore } from "zustand";
import { Bar, BarActions, BarTitle, Pane, PaneBody } from "@/components/ui/bar";
import { Button, IconButton } from "@/components/ui/button";
import { Empty } from "@/components/ui/empty";
import { chordOf } from "@/components/ui/keys";
import { Split, SplitHandle } from "@/components/ui/split";
import { caseName, sheetsAt, subjectOf } from "../state/cases";
import { useProject, useRuns, useScreen, useWorkspace } from "../state/context";
import { endedReadings } from "../state/data-rows";
import { jumpTo, openFile } from "../state/navigation";
import { caseEditor } from "./case-editor";
import { CaseSettings } from "./case-settings";
import { CaseTables } from "./case-tables";
import { Result } from "./result";
import { TaskStatus } from "./task-status";

export function CasePane() {
  const { screen } = useWorkspace();
  const path = useScreen((state) => state.openCase);
  const hasViews = useRuns(({ outline }) => Boolean(outline?.views.length));
  if (path !== null) return <OpenCase key={path} path={path} />;
  const newCase = (
    <Button icon={Plus} onClick={() => screen.setState({ dialog: { kind: "new-case" } })}>
      New case
    </Button>
  );
  return (
    <Empty title="No case is open" action={hasViews && newCase}>
      A case gives a view mock tables, and says what should come out.
    </Empty>
  );
}

function OpenCase({ path }: { path: string }) {
  const workspace = useWorkspace();
  const files = useProject((state) => state.files);
  const subject = subjectOf(files, path);
  const view = useRuns(({ outline }) => outline?.views.find(({ name }) => name === subject));
  useStore(endedReadings);
  const read = sheetsAt(files, path);
  const editor = caseEditor(workspace, path);

  function handleKey(event: KeyboardEvent) {
    const action = { "Mod+z": editor.undo, "Mod+Shift+z": editor.redo, "Mod+y": editor.redo }[chordOf(event)];
    // A text field has an undo of its own.
    if (!action || (event.target as Element).matches("input, textarea")) return;
    event.preventDefault();
    action();
  }

  const mend = <Button onClick={() => jumpTo(workspace, read?.problem ?? { file: path })}>Open the YAML</Button>;
  return (
    <Pane aria-label="Case" onKeyDown={handleKey}>
      <Bar>
        <BarTitle>
          {subject !== null && <span>{subject} / </span>}
          {caseName(path)}
        </BarTitle>
        <BarActions>
          <IconButton icon={Undo2} label="Undo" disabled={!editor.canUndo} onClick={editor.undo} />
          <IconButton icon={Redo2} label="Redo" disabled={!editor.canRedo} onClick={editor.redo} />
          <Button variant="ghost" icon={FileText} onClick={() => openFile(workspace, path)}>
            YAML
          </Button>
        </BarActions>
      </Bar>
      {read?.case && <CaseSettings sheets={read.case} editor={editor} />}
      <PaneBody>
        <Split name="case" orientation="vertical">
          <Panel id="tables" defaultSize="56%" minSize={76}>
            {read?.case ? (
              <CaseTables path={path} sheets={read.case} view={view} editor={editor} />
            ) : (
              <Empty title="The tables cannot be shown" action={mend}>
                {read ? "They come back as soon as the file can be read." : "Save the file as UTF-8 to edit it here."}
              </Empty>
            )}
          </Panel>
          <SplitHandle label="Resize the result" />
          <Panel id="result" minSize={76}>
            <Result path={path} sheets={read?.case ?? undefined} view={view} editor={editor} />
          </Panel>
        </Split>
      </PaneBody>
      <TaskStatus />
    </Pane>
  );
}
