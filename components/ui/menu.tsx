import { Check, type LucideIcon } from "lucide-react";
import { DropdownMenu } from "radix-ui";
import type { ReactElement, ReactNode } from "react";
import styles from "./menu.module.css";

interface MenuProps {
  trigger: ReactElement;
  align?: "start" | "end";
  /** Takes the focus when the menu closes, in place of the trigger. */
  onClosed?: () => void;
  children: ReactNode;
}

export function Menu({ trigger, align = "start", onClosed, children }: MenuProps) {
  function handFocusOver(event: Event) {
    if (!onClosed) return;
    event.preventDefault();
    onClosed();
  }
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={styles.menu}
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={handFocusOver}
        >
          {children}
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

interface MenuItemProps {
  icon: LucideIcon;
  hint?: string;
  disabled?: boolean;
  onSelect: () => void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, hint, children, ...props }: MenuItemProps) {
  return (
    <DropdownMenu.Item className={styles.item} {...props}>
      <Icon />
      {children}
      {hint && <span className={styles.hint}>{hint}</span>}
    </DropdownMenu.Item>
  );
}

export function MenuSeparator() {
  return <DropdownMenu.Separator className={styles.separator} />;
}

interface MenuChoiceProps<T extends string> {
  label: string;
  options: readonly { value: T; label: string; hint?: string }[];
  value: string;
  onChange: (value: T) => void;
}

export function MenuChoice<T extends string>({ label, options, value, onChange }: MenuChoiceProps<T>) {
  return (
    <DropdownMenu.RadioGroup value={value} aria-label={label}>
      <DropdownMenu.Label className={styles.label}>{label}</DropdownMenu.Label>
      {options.map((option) => (
        <DropdownMenu.RadioItem
          key={option.value}
          className={styles.item}
          value={option.value}
          onSelect={() => onChange(option.value)}
        >
          <Check visibility={option.value === value ? "visible" : "hidden"} />
          {option.label}
          {option.hint && <span className={styles.hint}>{option.hint}</span>}
        </DropdownMenu.RadioItem>
      ))}
    </DropdownMenu.RadioGroup>
  );
}
