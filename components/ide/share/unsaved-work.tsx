import { useMemo } from "react";
import { Banner } from "@/components/ui/banner";
import { Button } from "@/components/ui/button";
import { ModalButtons } from "@/components/ui/modal";
import type { Files } from "@/lib/files/files";
import { carriedPaths } from "@/lib/links/carried";
import { useProject, useWorkspace } from "../state/context";
import { save } from "../state/saving";
import styles from "./share.module.css";
import { listed } from "./words";

interface UnsavedWorkProps {
  casePath: string | null;
  /** The saved files that go with the link. */
  carried: Files;
  follows: boolean;
}

/** Says where a visitor would not see what is on this screen. */
export function UnsavedWork({ casePath, carried, follows }: UnsavedWorkProps) {
  const { files, unsaved } = useProject((state) => state);
  const needed = useMemo(() => new Set(carriedPaths(files, casePath)), [files, casePath]);
  const missed = unsaved.filter((path) => carried.has(path) || needed.has(path));
  if (missed.length === 0) return null;
  return (
    <div className={styles.callout}>
      <Banner tone="warn" actions={<SaveFirst>Save first</SaveFirst>}>
        {casePath !== null && !carried.has(casePath)
          ? "This case has not been saved yet, so there is nothing to link to."
          : `The link will not show your unsaved changes to ${listed(missed)}${follows ? " until you save" : ""}.`}
      </Banner>
    </div>
  );
}

/** Stands in for the form, for whatever is not a project on the server. */
export function NotStored() {
  const { screen } = useWorkspace();
  const kind = useProject((state) => state.saved.kind);
  return (
    <>
      <p className={styles.note}>
        A stored link is short, can be kept to a team, and can expire or be revoked. It takes a project of yours on the
        server, and this is not one yet.
      </p>
      <ModalButtons>
        {kind === "draft" ? (
          <SaveFirst>Save as a project</SaveFirst>
        ) : (
          <Button onClick={() => screen.setState({ dialog: { kind: kind === "shared" ? "fork" : "save-as" } })}>
            {kind === "shared" ? "Fork…" : "Save as a new project…"}
          </Button>
        )}
      </ModalButtons>
    </>
  );
}

function SaveFirst({ children }: { children: string }) {
  const workspace = useWorkspace();
  const { project, screen } = workspace;
  const saving = useProject((state) => state.saving);

  async function saveOrShowWhyNot() {
    await save(workspace);
    const { saved, unsaved } = project.getState();
    const hasFailed = unsaved.length > 0 || !saved.revision;
    // The reason is under the header, behind the dialog.
    if (hasFailed && screen.getState().dialog?.kind === "share") screen.setState({ dialog: null });
  }
  return (
    <Button disabled={saving} onClick={saveOrShowWhyNot}>
      {children}
    </Button>
  );
}
