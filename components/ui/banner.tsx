import { CircleAlert, Info, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";
import styles from "./banner.module.css";

const ICONS = { info: Info, warn: TriangleAlert, bad: CircleAlert };

interface BannerProps {
  tone: keyof typeof ICONS;
  actions?: ReactNode;
  children: ReactNode;
}

export function Banner({ tone, actions, children }: BannerProps) {
  const Icon = ICONS[tone];
  return (
    <div className={styles.banner} data-tone={tone} role={tone === "info" ? "status" : "alert"}>
      <Icon />
      <p>{children}</p>
      {actions}
    </div>
  );
}
