import { useState } from "react";
import { useProject, useWorkspace } from "@/components/ide/state/context";
import { save } from "@/components/ide/state/saving";
import type { Workspace } from "@/components/ide/state/workspace";
import { RequestDialog } from "@/components/page/request-dialog";
import { api } from "@/components/page/use-call";
import { Button } from "@/components/ui/button";
import { TextField } from "@/components/ui/fields";
import { useMedia } from "@/components/ui/use-media";
import { OPERATIONS } from "@/lib/api/operations";
import { LIMITS } from "@/lib/files/limits";

/** For the IDE's header. Only a project on the server has revisions to compare. */
export function RequestReviewButton() {
  const { screen } = useWorkspace();
  const isOnServer = useProject(({ saved }) => saved.revision !== undefined);
  // The palette has it too.
  const hasRoom = useMedia("(width >= 960px)");
  if (!isOnServer || !hasRoom) return null;
  return <Button onClick={() => screen.setState({ dialog: { kind: "request-review" } })}>Request review</Button>;
}

export function RequestReviewDialog({ onClose }: { onClose: () => void }) {
  const workspace = useWorkspace();
  const [title, setTitle] = useState("");
  return (
    <RequestDialog
      title="Request review"
      description="This saves your work, and opens a review of how it differs from the accepted revision. If one is open already, it is brought up to date."
      action="Request review"
      onSubmit={() => requestReview(workspace, title)}
      onClose={onClose}
    >
      <TextField label="Title" placeholder="Optional" maxLength={LIMITS.nameLength} value={title} onChange={setTitle} />
    </RequestDialog>
  );
}

async function requestReview(workspace: Workspace, title: string): Promise<void> {
  const { project, runner } = workspace;
  if (project.getState().unsaved.length > 0) await save(workspace);
  const { saved, unsaved } = project.getState();
  // A save that failed has said why.
  if (unsaved.length > 0 || !saved.revision) return;

  const { runs, stale } = runner.store.getState();
  const claims = [...runs.values()]
    .filter(({ path }) => !stale.has(path))
    .map(({ path, status }) => ({ path, result: status === "passed" ? status : ("failed" as const) }));
  const { projectId, number: revision } = saved.revision;
  const body = { revision, title, claims };
  location.assign((await api.call(OPERATIONS.requestReview, { params: { projectId }, body })).url);
}
