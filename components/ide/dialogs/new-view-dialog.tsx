import { RadioGroup } from "radix-ui";
import { useState } from "react";
import { faultOf } from "@/components/ui/fault";
import { SelectField, TextField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";
import { applyEdits } from "@/lib/files/files";
import { modesFor, newView, newViewPath, templatesFor } from "@/lib/templates/new-view";
import type { Mode } from "@/lib/templates/template";
import { useProject, useRuns, useWorkspace } from "../state/context";
import { creation } from "../state/file-edits";
import { bytesOf } from "../state/file-text";
import { openView } from "../state/navigation";
import { newCasePath } from "../state/starting-case";
import styles from "./new-view-dialog.module.css";

const MODE_NAMES: Record<Mode, string> = {
  spark_sql: "Spark SQL",
  pyspark: "PySpark",
  pandas: "pandas",
  python: "Python",
};
const NOT_LOADED = { views: [], settings: [] };

export function NewViewDialog({ onClose }: { onClose: () => void }) {
  const workspace = useWorkspace();
  const files = useProject((state) => state.files);
  const outline = useRuns((state) => state.outline);
  const [name, setName] = useState("");
  const [label, setLabel] = useState<string>();
  const [chosenMode, setMode] = useState<Mode>();

  const neighbours = outline ?? NOT_LOADED;
  const templates = templatesFor(neighbours);
  const template = templates.find((each) => each.label === label) ?? templates[0];
  const modes = template ? modesFor(template, neighbours) : [];
  const mode = modes.find((each) => each === chosenMode) ?? modes[0];

  function edits() {
    if (!template) return new Map();
    const made = newView(neighbours, template, name, mode);
    const view = creation(files, newViewPath(neighbours, name), bytesOf(made.code));
    const first = creation(applyEdits(files, view), newCasePath(files, name, "first"), bytesOf(made.case));
    return new Map([...view, ...first]);
  }
  const fault = name === "" ? undefined : faultOf(edits);

  function create() {
    workspace.project.edit(edits());
    openView(workspace, name, { focus: true });
  }

  return (
    <FormDialog
      title="New view"
      description={
        template
          ? "It comes with mock data and a case that passes. Change both from there."
          : "The templates need SDK 0.6 or later. In this project, start from a copy of another view."
      }
      action={outline ? "Create" : "Loading the project…"}
      invalid={!outline || !template || name === "" || fault !== undefined}
      onSubmit={create}
      onClose={onClose}
    >
      {template && (
        <>
          <TextField
            code
            label="Name"
            placeholder="weekly_spend"
            value={name}
            fault={fault}
            onChange={(typed) => setName(typed.replace(/[\s-]/g, "_"))}
          />
          <RadioGroup.Root className={styles.kinds} aria-label="Kind" value={template.label} onValueChange={setLabel}>
            {templates.map((each) => (
              <RadioGroup.Item key={each.label} value={each.label}>
                <b>{each.label}</b> {each.summary}
              </RadioGroup.Item>
            ))}
          </RadioGroup.Root>
        </>
      )}
      {mode && (
        <SelectField
          label="Language"
          options={modes.map((value) => ({ value, label: MODE_NAMES[value] }))}
          value={mode}
          onChange={setMode}
        />
      )}
    </FormDialog>
  );
}
