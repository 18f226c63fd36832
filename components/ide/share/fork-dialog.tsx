import { useState } from "react";
import { useEditableTeams } from "@/components/page/account-context";
import { SelectField, TextField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { openedUrl } from "@/lib/api/pages";
import { LIMITS } from "@/lib/files/limits";
import { keepOpened } from "@/lib/store/opened";
import { useWorkspace } from "../state/context";
import { saveAsNew } from "../state/saving";
import type { Workspace } from "../state/workspace";

const BROWSER = { value: "", label: "A draft in this browser" };

export function ForkDialog({ onClose }: { onClose: () => void }) {
  const workspace = useWorkspace();
  const [name, setName] = useState(workspace.project.getState().saved.name);
  const teams = useEditableTeams();
  const places = [...teams.map(({ id, name }) => ({ value: id, label: `A project in ${name}` })), BROWSER];
  const [place, setPlace] = useState(teams[0]?.id ?? BROWSER.value);
  return (
    <FormDialog
      title="Fork"
      description="Makes a copy of your own, with any changes that you have made. The original stays as it is."
      action="Fork"
      invalid={name.trim() === ""}
      onSubmit={() =>
        place === BROWSER.value ? forkToDraft(workspace, name.trim()) : saveAsNew(workspace, name.trim(), place)
      }
      onClose={onClose}
    >
      <TextField label="Name" value={name} maxLength={LIMITS.nameLength} onChange={setName} />
      <SelectField label="Keep it as" options={places} value={place} onChange={setPlace} />
    </FormDialog>
  );
}

function forkToDraft({ project, screen }: Workspace, name: string): void {
  keepOpened({ name, files: project.getState().files, skipped: [] }).then(
    (id) => location.assign(openedUrl(id)),
    ({ message }: Error) => screen.setState({ notice: { tone: "bad", message } }),
  );
}
