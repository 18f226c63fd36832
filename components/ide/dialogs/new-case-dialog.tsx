import { useEffect, useRef, useState } from "react";
import { faultOf } from "@/components/ui/fault";
import { SelectField, TextField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";
import type { ViewOutline } from "@/lib/kernel/results";
import { subjectOf } from "../state/cases";
import { useProject, useRuns, useWorkspace } from "../state/context";
import { creation } from "../state/file-edits";
import { bytesOf } from "../state/file-text";
import { openCase } from "../state/navigation";
import { attempt } from "../state/saving";
import { newCasePath, type StartingMethod, startingCase, withColumnsRead } from "../state/starting-case";

const METHODS = [
  { value: "events", label: "its features, for a table of events" },
  { value: "transformation", label: "its transformation alone" },
] as const;

export function NewCaseDialog({ view: asked, onClose }: { view?: string; onClose: () => void }) {
  const workspace = useWorkspace();
  const files = useProject((state) => state.files);
  const views = useRuns((state) => state.outline?.views);
  const [chosen, setChosen] = useState(() => {
    const open = workspace.screen.getState().openCase;
    return asked ?? (open === null ? null : subjectOf(files, open));
  });
  const [name, setName] = useState("");
  const [method, setMethod] = useState<StartingMethod>("events");

  const { file } = workspace.screen.getState();
  const view =
    views?.find((each) => each.name === chosen) ?? views?.find(({ location }) => location.file === file) ?? views?.[0];
  const hasTransformation = view !== undefined && view.kind !== "service" && view.kind !== "table";
  const path = view && name.trim() !== "" ? newCasePath(files, view.name, name) : undefined;
  const fault = path === undefined ? undefined : faultOf(() => creation(files, path, new Uint8Array()));

  // Found while the name is being typed, since it takes several runs.
  const completed = useRef<Promise<ViewOutline>>(undefined);
  useEffect(() => {
    completed.current = view && withColumnsRead(workspace, view);
  }, [workspace, view]);

  async function create() {
    const subject = await completed.current;
    if (!subject || path === undefined) return;
    const { project, screen } = workspace;
    const text = startingCase(subject, hasTransformation ? method : "events");
    attempt(workspace, () => {
      project.edit(creation(project.getState().files, path, bytesOf(text)));
      openCase(workspace, path);
      screen.setState({ revealCell: { row: 0, column: 0 } });
    });
  }

  const noView = views ? "A case needs a view. Define one in a Python file first." : "The views are still loading.";
  return (
    <FormDialog
      title="New case"
      description={view ? "Fill in its tables, check the result, and accept it." : noView}
      action="Create"
      invalid={path === undefined || fault !== undefined}
      onSubmit={create}
      onClose={onClose}
    >
      <TextField code label="Name" placeholder="late_refund" value={name} fault={fault} onChange={setName} />
      {view && (
        <SelectField
          label="View"
          options={(views ?? []).map((each) => ({ value: each.name, label: each.name }))}
          value={view.name}
          onChange={setChosen}
        />
      )}
      {hasTransformation && <SelectField label="Test" options={METHODS} value={method} onChange={setMethod} />}
    </FormDialog>
  );
}
