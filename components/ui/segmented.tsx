import { ToggleGroup } from "radix-ui";
import styles from "./segmented.module.css";

interface SegmentedProps<T extends string> {
  label: string;
  options: readonly T[];
  value: T;
  onChange: (value: T) => void;
}

export function Segmented<T extends string>({ label, options, value, onChange }: SegmentedProps<T>) {
  return (
    <ToggleGroup.Root className={styles.group} type="single" value={value} aria-label={label}>
      {options.map((option) => (
        <ToggleGroup.Item key={option} value={option} onClick={() => onChange(option)}>
          {option}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
