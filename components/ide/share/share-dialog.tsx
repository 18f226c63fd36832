import { useEffect, useState } from "react";
import { SelectField } from "@/components/ui/fields";
import { Modal } from "@/components/ui/modal";
import { Segmented } from "@/components/ui/segmented";
import { caseName } from "../state/cases";
import { useProject, useScreen, useWorkspace } from "../state/context";
import { SelfContainedLink } from "./self-contained-link";
import styles from "./share.module.css";
import { StoredLink } from "./stored-link";
import { NotStored } from "./unsaved-work";

const KINDS = ["Stored link", "Self-contained link"] as const;

export function ShareDialog({ onClose }: { onClose: () => void }) {
  const { project } = useWorkspace();
  const revision = useProject((state) => state.saved.revision);
  const openCase = useScreen((state) => state.openCase);
  const [kind, setKind] = useState(KINDS[revision ? 0 : 1]);
  const [extent, setExtent] = useState<"case" | "project">(openCase === null ? "project" : "case");
  const casePath = extent === "case" ? openCase : null;

  // The list of files must be of the project as it is now.
  useEffect(() => void project.refresh(), [project]);

  const extentField = (
    <SelectField
      label="What"
      options={[
        ...(openCase === null ? [] : [{ value: "case", label: `Case ${caseName(openCase)}` } as const]),
        { value: "project", label: "The whole project" },
      ]}
      value={extent}
      onChange={setExtent}
    />
  );
  return (
    <Modal
      title="Share"
      description="Visitors can run it and experiment in their own browser. Nothing that they do changes yours."
      hasCloseButton
      onClose={onClose}
    >
      <div className={styles.kinds}>
        <Segmented label="Kind of link" options={KINDS} value={kind} onChange={setKind} />
      </div>
      {kind === "Self-contained link" ? (
        <SelfContainedLink casePath={casePath} extentField={extentField} />
      ) : revision ? (
        <StoredLink revision={revision} casePath={casePath} extentField={extentField} />
      ) : (
        <NotStored />
      )}
    </Modal>
  );
}
