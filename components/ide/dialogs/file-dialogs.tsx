import { type FocusEvent, useState } from "react";
import { faultOf } from "@/components/ui/fault";
import { TextField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { isCasePath } from "@/lib/case/case";
import { counted } from "@/lib/table/text";
import { useProject, useWorkspace } from "../state/context";
import { creation, movedPath, pathsUnder, removal, renaming } from "../state/file-edits";
import { jumpTo } from "../state/navigation";
import { withMoved } from "../state/tabs";

/** Selects the last name without its extensions, as that is the part that people change. */
function selectStem({ target }: FocusEvent<HTMLInputElement>) {
  const start = target.value.lastIndexOf("/") + 1;
  const dot = target.value.indexOf(".", start + 1);
  // The dialog selects the whole of the field that it focuses, just after this event.
  queueMicrotask(() => target.setSelectionRange(start, dot < 0 ? target.value.length : dot));
}

export function NewFileDialog({ folder, onClose }: { folder?: string; onClose: () => void }) {
  const workspace = useWorkspace();
  const files = useProject((state) => state.files);
  const start = folder === undefined ? "" : `${folder}/`;
  const [path, setPath] = useState(start);
  const edits = () => creation(files, path, new Uint8Array());
  const fault = path === start ? undefined : faultOf(edits);

  function create() {
    workspace.project.edit(edits());
    jumpTo(workspace, { file: path });
  }
  return (
    <FormDialog
      title="New file"
      description="Any folders in the path are made too."
      action="Create"
      invalid={path === start || fault !== undefined}
      onSubmit={create}
      onClose={onClose}
    >
      <TextField
        code
        label="Path"
        placeholder="features/my_view.py"
        value={path}
        fault={fault}
        onChange={setPath}
        onFocus={selectStem}
      />
    </FormDialog>
  );
}

export function RenameDialog({ path, onClose }: { path: string; onClose: () => void }) {
  const { project, screen } = useWorkspace();
  const files = useProject((state) => state.files);
  const [target, setTarget] = useState(path);
  const fault = faultOf(() => renaming(files, path, target));

  function rename() {
    const before = screen.getState();
    const { openCase } = before;
    project.edit(renaming(files, path, target));
    const movedCase = openCase && movedPath(openCase, path, target);
    screen.setState({
      ...withMoved(before, path, target),
      openCase: movedCase && isCasePath(movedCase) ? movedCase : null,
    });
  }
  return (
    <FormDialog
      title={`Rename ${path}`}
      description="Imports and cases that use the old path are left as they are."
      action="Rename"
      invalid={target === path || fault !== undefined}
      onSubmit={rename}
      onClose={onClose}
    >
      <TextField code label="Path" value={target} fault={fault} onChange={setTarget} onFocus={selectStem} />
    </FormDialog>
  );
}

export function DeleteDialog({ path, onClose }: { path: string; onClose: () => void }) {
  const { project } = useWorkspace();
  const files = useProject((state) => state.files);
  const what = files.has(path) ? "The file" : `The folder, with ${counted(pathsUnder(files, path).length, "file")},`;
  return (
    <FormDialog
      title={`Delete ${path}?`}
      description={`${what} is removed from the project, along with any unsaved changes to it.`}
      action="Delete"
      destructive
      onSubmit={() => project.edit(removal(files, path))}
      onClose={onClose}
    />
  );
}
