import { type ComponentProps, useId } from "react";
import styles from "./text-field.module.css";

interface TextFieldProps extends Omit<ComponentProps<"input">, "onChange"> {
  label: string;
  value: string;
  fault?: string;
  onChange: (value: string) => void;
}

export function TextField({ label, fault, onChange, ...props }: TextFieldProps) {
  const id = useId();
  return (
    <div className={styles.field}>
      <label htmlFor={id}>{label}</label>
      <input
        id={id}
        autoComplete="off"
        spellCheck={false}
        aria-invalid={fault !== undefined}
        aria-describedby={`${id}-fault`}
        onChange={(event) => onChange(event.target.value)}
        {...props}
      />
      <p id={`${id}-fault`} aria-live="polite">
        {fault}
      </p>
    </div>
  );
}
