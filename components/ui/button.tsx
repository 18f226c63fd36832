import type { LucideIcon } from "lucide-react";
import type { ComponentProps } from "react";
import styles from "./button.module.css";
import { Tooltip } from "./tooltip";

interface ButtonProps extends ComponentProps<"button"> {
  variant?: "primary" | "outline" | "ghost" | "danger";
  icon?: LucideIcon;
}

export function Button({ variant = "outline", icon: Icon, children, ...props }: ButtonProps) {
  return (
    <button type="button" {...props} className={styles.button} data-variant={variant}>
      {Icon && <Icon />}
      {children}
    </button>
  );
}

interface IconButtonProps extends ComponentProps<"button"> {
  icon: LucideIcon;
  label: string;
}

export function IconButton({ icon: Icon, label, ...props }: IconButtonProps) {
  return (
    <Tooltip content={label}>
      <button type="button" {...props} className={styles.iconButton} aria-label={label}>
        <Icon />
      </button>
    </Tooltip>
  );
}
