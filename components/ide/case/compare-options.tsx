import { SlidersHorizontal } from "lucide-react";
import { Popover } from "radix-ui";
import { useState } from "react";
import { IconButton } from "@/components/ui/button";
import { faultOf } from "@/components/ui/fault";
import { TextField } from "@/components/ui/fields";
import { type Setting, setKey } from "@/lib/case/edit/edit-case";
import type { CaseSheets } from "@/lib/case/edit/sheet";
import { DEFAULT_COMPARE, parseTolerance } from "@/lib/table/compare";
import styles from "./case.module.css";
import type { CaseEditor } from "./case-editor";

/** The case's `compare`. An option at its default is left out of the file. */
export function CompareOptions({ settings, editor }: { settings: CaseSheets["settings"]; editor: CaseEditor }) {
  const set = (key: Setting, value: string | null) => editor.change((file) => setKey(file, key, value));
  const flag = (key: Setting, on: string, label: string) => (
    <label className={styles.flag}>
      <input
        type="checkbox"
        checked={settings[key]?.toLowerCase() === on}
        onChange={({ target }) => set(key, target.checked ? on : null)}
      />
      {label}
    </label>
  );
  const tolerance = (kind: "relative" | "absolute", label: string) => (
    <Tolerance
      kind={kind}
      label={label}
      value={settings[`compare.${kind}`]}
      onChange={(text) => set(`compare.${kind}`, text)}
    />
  );
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <IconButton icon={SlidersHorizontal} label="Comparison options" />
      </Popover.Trigger>
      <Popover.Portal>
        <Popover.Content
          className={styles.options}
          aria-label="Comparison options"
          align="end"
          sideOffset={4}
          collisionPadding={8}
        >
          {flag("compare.ordered", "true", "Rows must be in the same order")}
          {flag("compare.columns", "listed", "Check only the expected columns")}
          <div className={styles.tolerances}>
            {tolerance("relative", "Relative tolerance")}
            {tolerance("absolute", "Absolute tolerance")}
          </div>
          <small>Two floats are equal if they are within either.</small>
        </Popover.Content>
      </Popover.Portal>
    </Popover.Root>
  );
}

interface ToleranceProps {
  kind: "relative" | "absolute";
  label: string;
  value: string | undefined;
  onChange: (text: string | null) => void;
}

function Tolerance({ kind, label, value = "", onChange }: ToleranceProps) {
  const [typed, setTyped] = useState(value);
  const faultIn = (text: string) => (text.trim() === "" ? undefined : faultOf(() => parseTolerance(kind, text)));

  function type(text: string) {
    setTyped(text);
    if (faultIn(text) === undefined) onChange(text.trim() || null);
  }
  return (
    <TextField
      code
      label={label}
      placeholder={`${DEFAULT_COMPARE[kind]}`}
      value={typed}
      fault={faultIn(typed)}
      onChange={type}
    />
  );
}
