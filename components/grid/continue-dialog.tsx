import { useState } from "react";
import { TextField } from "@/components/ui/fields";
import { FormDialog } from "@/components/ui/form-dialog";

const MOST_ROWS = 100_000;

export function ContinueDialog({ onContinue, onClose }: { onContinue: (rows: number) => void; onClose: () => void }) {
  const [typed, setTyped] = useState("10");
  const rows = Number(typed.replace(/[,_ ]/g, ""));
  const isValid = Number.isInteger(rows) && rows >= 1 && rows <= MOST_ROWS;
  return (
    <FormDialog
      title="Continue series"
      description="The rows below the selection go on by its step, or else repeat it. Rows are added as needed."
      action="Fill"
      invalid={!isValid}
      onSubmit={() => onContinue(rows)}
      onClose={onClose}
    >
      <TextField
        label="Rows"
        inputMode="numeric"
        value={typed}
        fault={isValid ? undefined : `Write a whole number from 1 to ${MOST_ROWS.toLocaleString("en")}.`}
        onChange={setTyped}
      />
    </FormDialog>
  );
}
