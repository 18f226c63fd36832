import { FormDialog } from "@/components/ui/form-dialog";
import { counted } from "@/lib/table/text";
import { useProject, useWorkspace } from "../state/context";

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
