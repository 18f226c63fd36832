import { useState } from "react";
import { SelectField, TextField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { openedUrl } from "@/lib/api/pages";
import { LIMITS } from "@/lib/files/limits";
import { keepOpened } from "@/lib/store/opened";
import { useProject, useWorkspace } from "../state/context";
import { saveAsNew } from "../state/saving";
import type { Workspace } from "../state/workspace";

const BROWSER = { value: "", label: "A draft in this browser" };

export function SaveAsDialog({ onClose }: { onClose: () => void }) {
  const { teams } = useWorkspace();
  const isDraft = useProject(({ saved }) => saved.kind === "draft");
  const original = isDraft ? "" : " The original stays as it was last saved.";
  return (
    <CopyDialog
      title="Save as a new project"
      description={`The files as they are now get an address of their own.${original}`}
      action="Save"
      placeLabel="Team"
      places={teams.map(({ id, name }) => ({ value: id, label: name }))}
      onClose={onClose}
    />
  );
}

export function ForkDialog({ onClose }: { onClose: () => void }) {
  const { teams } = useWorkspace();
  return (
    <CopyDialog
      title="Fork"
      description="Makes a copy of your own, with any changes that you have made. The original stays as it is."
      action="Fork"
      placeLabel="Keep it as"
      places={[...teams.map(({ id, name }) => ({ value: id, label: `A project in ${name}` })), BROWSER]}
      onClose={onClose}
    />
  );
}

interface CopyDialogProps {
  title: string;
  description: string;
  action: string;
  placeLabel: string;
  /** Teams by their ids, and perhaps the browser. With none, the server says why it cannot save. */
  places: readonly { value: string; label: string }[];
  onClose: () => void;
}

function CopyDialog({ placeLabel, places, ...dialog }: CopyDialogProps) {
  const workspace = useWorkspace();
  const [typed, setTyped] = useState(workspace.project.getState().saved.name);
  const [place, setPlace] = useState(places[0]?.value);
  const name = typed.trim();
  const copy = () => (place === BROWSER.value ? keepAsDraft(workspace, name) : saveAsNew(workspace, name, place));
  return (
    <FormDialog {...dialog} invalid={name === ""} onSubmit={copy}>
      <TextField label="Name" value={typed} maxLength={LIMITS.nameLength} onChange={setTyped} />
      {place !== undefined && <SelectField label={placeLabel} options={places} value={place} onChange={setPlace} />}
    </FormDialog>
  );
}

function keepAsDraft({ project, screen }: Workspace, name: string): void {
  keepOpened({ name, files: project.getState().files, skipped: [] }).then(
    (id) => location.assign(openedUrl(id)),
    ({ message }: Error) => screen.setState({ notice: { tone: "bad", message } }),
  );
}
