import { Button } from "@/components/ui/button";
import { shortcutLabel } from "@/components/ui/keys";
import { Tooltip } from "@/components/ui/tooltip";
import { openedUrl } from "@/lib/api/pages";
import type { ProjectState } from "@/lib/store/store";
import { counted } from "@/lib/table/text";
import { ForkButton } from "../share/share-button";
import { useProject, useWorkspace } from "../state/context";
import { save } from "../state/saving";
import styles from "./header.module.css";

function describeSaved({ saved, unsaved, saving }: ProjectState): string {
  if (saving) return "Saving…";
  if (saved.kind === "shared") return "Shared with you";
  if (unsaved.length > 0) return counted(unsaved.length, "unsaved file");
  if (saved.revision) return `Saved as revision ${saved.revision.number}`;
  if (saved.kind === "folder") return "Saved on disk";
  return saved.url.startsWith(openedUrl("")) ? "In this browser only" : "Example";
}

export function SaveStatus() {
  return (
    <p className={styles.status} role="status" aria-label="Save status">
      {useProject(describeSaved)}
    </p>
  );
}

export function SaveButton() {
  const workspace = useWorkspace();
  const kind = useProject((state) => state.saved.kind);
  const hasUnsaved = useProject((state) => state.unsaved.length > 0);
  const saving = useProject((state) => state.saving);
  if (kind === "shared") return <ForkButton />;
  const effect = {
    draft: "Make it a project on the server",
    project: "Store a revision on the server",
    folder: "Write the changes to the folder",
  }[kind];
  return (
    <Tooltip content={`${effect} (${shortcutLabel("S")})`}>
      <Button
        variant={hasUnsaved ? "primary" : "outline"}
        disabled={saving || (!hasUnsaved && kind !== "draft")}
        onClick={() => save(workspace)}
      >
        Save
      </Button>
    </Tooltip>
  );
}
