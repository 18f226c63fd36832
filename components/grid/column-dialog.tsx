import { useState } from "react";
import { faultOf } from "@/components/ui/fault";
import { TextField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";
import type { TableEdit } from "@/lib/case/edit/edit-table";
import type { Sheet } from "@/lib/case/edit/sheet";
import { FEATURE_TYPE_NAMES, parseType } from "@/lib/table/parse-type";
import styles from "./column-dialog.module.css";
import type { ColumnRequest } from "./sheet-menu";

interface ColumnDialogProps {
  sheet: Sheet;
  request: ColumnRequest;
  onEdit: (edits: TableEdit[]) => void;
  onClose: () => void;
}

export function ColumnDialog({ sheet: { columns }, request: { at, isNew }, onEdit, onClose }: ColumnDialogProps) {
  const column = isNew ? undefined : columns[at];
  const [typedName, setName] = useState(column?.name ?? "");
  const [type, setType] = useState(column?.typeText ?? "String");
  const name = typedName.trim();
  const isTaken = name !== column?.name && columns.some((other) => other.name === name);
  const typeFault = faultOf(() => parseType(type));
  const edits: TableEdit[] = column
    ? [
        { kind: "renameColumn", column: at, name },
        { kind: "retypeColumn", column: at, type },
      ]
    : [{ kind: "addColumn", at, name, type }];
  return (
    <FormDialog
      title={column ? `Change ${column.name}` : "Add a column"}
      description="A type can also be Decimal(10, 2), Array(T), Map(K, V) or Struct(name: T)."
      action={column ? "Change" : "Add"}
      invalid={name === "" || isTaken || typeFault !== undefined}
      onSubmit={() => onEdit(edits)}
      onClose={onClose}
    >
      <TextField
        code
        label="Name"
        value={typedName}
        fault={isTaken ? `There is a column ${name} already. Choose another name.` : undefined}
        onChange={setName}
      />
      <TextField code label="Type" value={type} fault={typeFault} onChange={setType} />
      <div className={styles.types}>
        {FEATURE_TYPE_NAMES.map((each) => (
          <button key={each} type="button" tabIndex={-1} aria-pressed={each === type} onClick={() => setType(each)}>
            {each}
          </button>
        ))}
      </div>
    </FormDialog>
  );
}
