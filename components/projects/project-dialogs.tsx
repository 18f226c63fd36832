import { useState } from "react";
import { NameField } from "@/components/accounts/fields";
import { RequestDialog } from "@/components/page/request-dialog";
import { api } from "@/components/page/use-call";
import { SelectField, TextField } from "@/components/ui/fields";
import { OPERATIONS } from "@/lib/api/operations";
import type { Project } from "@/lib/api/resources/projects";
import type { Team } from "@/lib/api/resources/teams";
import { counted } from "@/lib/table/text";

interface DialogProps {
  project: Project;
  onChange: () => void;
  onClose: () => void;
}

export function NewProjectDialog({ teams, onClose }: { teams: readonly Team[]; onClose: () => void }) {
  const [name, setName] = useState("");
  const [teamId, setTeamId] = useState(teams[0]?.id);
  const options = teams.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <RequestDialog
      title="New project"
      description="It starts empty. To start from a folder, a zip or an example, open that in the IDE and save it."
      action="Create"
      onSubmit={async () => location.assign((await api.createProject(name, new Map(), teamId)).url)}
      onClose={onClose}
    >
      <NameField value={name} onChange={setName} />
      {teamId && <SelectField label="Team" options={options} value={teamId} onChange={setTeamId} />}
    </RequestDialog>
  );
}

export function DetailsDialog({ project, onChange, onClose }: DialogProps) {
  const [name, setName] = useState(project.name);
  const [tags, setTags] = useState(project.tags.join(", "));
  const body = { name, tags: tags.split(",").filter((tag) => tag.trim() !== "") };
  return (
    <RequestDialog
      title="Rename or tag"
      description="The project's address stays the same."
      action="Save"
      onSubmit={() => api.call(OPERATIONS.changeProject, { params: { projectId: project.id }, body }).then(onChange)}
      onClose={onClose}
    >
      <NameField value={name} onChange={setName} />
      <TextField label="Tags, with commas between" value={tags} onChange={setTags} />
    </RequestDialog>
  );
}

export function DeleteProjectDialog({ project, onChange, onClose }: DialogProps) {
  return (
    <RequestDialog
      title={`Delete ${project.name}?`}
      description={`This removes its ${counted(project.latestRevision, "revision")}, its reviews and its links, for everyone. It cannot be undone.`}
      action="Delete"
      destructive
      onSubmit={() => api.call(OPERATIONS.deleteProject, { params: { projectId: project.id } }).then(onChange)}
      onClose={onClose}
    />
  );
}
