import { Check, type LucideIcon } from "lucide-react";
import { ContextMenu, DropdownMenu } from "radix-ui";
import { createContext, type ReactElement, type ReactNode, use } from "react";
import styles from "./menu.module.css";

/** The same items serve in a button's menu and in a context menu, whose parts Radix keeps apart. */
const Parts = createContext<typeof DropdownMenu | typeof ContextMenu>(DropdownMenu);

interface MenuProps {
  trigger: ReactElement;
  align?: "start" | "end";
  /** Takes the focus when the menu closes, in place of the trigger. */
  onClosed?: () => void;
  children: ReactNode;
}

export function Menu({ trigger, align = "start", onClosed, children }: MenuProps) {
  return (
    <DropdownMenu.Root modal={false}>
      <DropdownMenu.Trigger asChild>{trigger}</DropdownMenu.Trigger>
      <DropdownMenu.Portal>
        <DropdownMenu.Content
          className={styles.menu}
          align={align}
          sideOffset={4}
          collisionPadding={8}
          onCloseAutoFocus={onClosed && handFocusTo(onClosed)}
        >
          <Parts value={DropdownMenu}>{children}</Parts>
        </DropdownMenu.Content>
      </DropdownMenu.Portal>
    </DropdownMenu.Root>
  );
}

/** Opens on a right click in the trigger, and on the keyboard's menu key. */
export function RightClickMenu({
  trigger,
  disabled,
  children,
}: Pick<MenuProps, "trigger" | "children"> & { disabled?: boolean }) {
  return (
    <ContextMenu.Root modal={false}>
      <ContextMenu.Trigger asChild disabled={disabled}>
        {trigger}
      </ContextMenu.Trigger>
      <ContextMenu.Portal>
        <ContextMenu.Content className={styles.menu} collisionPadding={8}>
          <Parts value={ContextMenu}>{children}</Parts>
        </ContextMenu.Content>
      </ContextMenu.Portal>
    </ContextMenu.Root>
  );
}

function handFocusTo(take: () => void) {
  return (event: Event) => {
    event.preventDefault();
    take();
  };
}

interface MenuItemProps {
  icon: LucideIcon;
  hint?: string;
  disabled?: boolean;
  onSelect: () => void;
  children: ReactNode;
}

export function MenuItem({ icon: Icon, hint, children, ...props }: MenuItemProps) {
  const { Item } = use(Parts);
  return (
    <Item className={styles.item} {...props}>
      <Icon />
      {children}
      {hint && <span className={styles.hint}>{hint}</span>}
    </Item>
  );
}

export function MenuSeparator() {
  const { Separator } = use(Parts);
  return <Separator className={styles.separator} />;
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
