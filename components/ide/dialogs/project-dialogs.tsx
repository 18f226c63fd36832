import { useState } from "react";
import { useEditableTeams } from "@/components/page/account-context";
import { TeamField } from "@/components/projects/project-dialogs";
import { TextField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { LIMITS } from "@/lib/files/limits";
import { counted } from "@/lib/table/text";
import { useProject, useWorkspace } from "../state/context";
import { saveAsNew } from "../state/saving";

export function SaveAsDialog({ onClose }: { onClose: () => void }) {
  const workspace = useWorkspace();
  const [name, setName] = useState(workspace.project.getState().saved.name);
  const teams = useEditableTeams();
  const [teamId, setTeamId] = useState(teams[0]?.id);
  return (
    <FormDialog
      title="Save as a new project"
      description="The files as they are now get an address of their own. The original stays as it was last saved."
      action="Save"
      invalid={name.trim() === ""}
      onSubmit={() => saveAsNew(workspace, name.trim(), teamId)}
      onClose={onClose}
    >
      <TextField label="Name" value={name} maxLength={LIMITS.nameLength} onChange={setName} />
      <TeamField teams={teams} value={teamId} onChange={setTeamId} />
    </FormDialog>
  );
}

const MOST_NAMED_FILES = 4;

export function DiscardDialog({ onClose }: { onClose: () => void }) {
  const { project } = useWorkspace();
  const unsaved = useProject((state) => state.unsaved);
  const files = unsaved.length > MOST_NAMED_FILES ? counted(unsaved.length, "file") : unsaved.join(", ");
  return (
    <FormDialog
      title="Discard unsaved changes?"
      description={`Your changes to ${files} give way to what was last saved.`}
      action="Discard"
      destructive
      onSubmit={() => project.discard()}
      onClose={onClose}
    />
  );
}
