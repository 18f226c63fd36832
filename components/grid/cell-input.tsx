import { type KeyboardEvent, useLayoutEffect, useRef } from "react";
import { chordOf } from "@/components/ui/keys";
import styles from "./cell-input.module.css";
import { ROW_HEIGHT } from "./row-window";

/** Where the selection goes when an edit ends. */
export type Onward = "down" | "up" | "right" | "left";

const ENDINGS: Record<string, Onward> = {
  Enter: "down",
  ArrowDown: "down",
  ArrowUp: "up",
  Tab: "right",
  "Shift+Tab": "left",
};

interface CellInputProps {
  label: string;
  value: string;
  /** Whether typing starts by replacing the value. */
  selectsAll: boolean;
  invalid: boolean;
  onChange: (value: string) => void;
  /** With no direction, the focus has already gone elsewhere. */
  onDone: (onward?: Onward) => void;
  onCancel: () => void;
}

/** A text area, because a one-line field would drop a value's line breaks, and hide most of a nested one. Shift+Enter types one. */
export function CellInput({ label, value, selectsAll, invalid, onChange, onDone, onCancel }: CellInputProps) {
  const field = useRef<HTMLTextAreaElement>(null);
  const hasEnded = useRef(false);

  useLayoutEffect(() => {
    const end = field.current?.value.length ?? 0;
    field.current?.focus();
    field.current?.setSelectionRange(selectsAll ? 0 : end, end);
  }, [selectsAll]);

  function handleKey(event: KeyboardEvent) {
    const chord = chordOf(event);
    const onward = ENDINGS[chord];
    const movesCaret = chord.startsWith("Arrow") && event.currentTarget.clientHeight > ROW_HEIGHT;
    if (event.nativeEvent.isComposing || movesCaret || (!onward && chord !== "Escape")) return;
    event.preventDefault();
    hasEnded.current = true;
    if (onward) onDone(onward);
    else onCancel();
  }

  const keepFromGrid = (event: { stopPropagation(): void }) => event.stopPropagation();
  return (
    <textarea
      ref={field}
      className={styles.input}
      rows={1}
      spellCheck={false}
      aria-label={label}
      aria-invalid={invalid}
      value={value}
      onChange={(event) => onChange(event.target.value)}
      onKeyDown={handleKey}
      onBlur={() => hasEnded.current || onDone()}
      onMouseDown={keepFromGrid}
      onDoubleClick={keepFromGrid}
      onContextMenu={keepFromGrid}
    />
  );
}
