"use client";

import { usePathname } from "next/navigation";
import { Tooltip } from "radix-ui";
import type { ReactNode } from "react";
import { Logo, TopBar } from "@/components/ui/bar";
import { useAccount } from "./account-context";
import { AccountMenu, PLACES } from "./account-menu";
import styles from "./frame.module.css";

interface FrameProps {
  /** `full` gives the content all of the window under the bar, to scroll as it likes. */
  width?: "column" | "full";
  children: ReactNode;
}

/** What surrounds every page but the IDE. */
export function Frame({ width = "column", children }: FrameProps) {
  const path = usePathname();
  const places = useAccount() ? PLACES : [];
  return (
    <Tooltip.Provider delayDuration={500} disableHoverableContent>
      <div className={styles.frame}>
        <TopBar className={styles.bar}>
          <a href="/" className={styles.home} aria-label="Viewproof">
            <Logo />
            <span>Viewproof</span>
          </a>
          <nav aria-label="Pages">
            {places.map(({ name, url }) => (
              <a key={name} href={url} aria-current={path.startsWith(url) ? "page" : undefined}>
                {name}
              </a>
            ))}
          </nav>
          <AccountMenu />
        </TopBar>
        <main className={styles.main} data-width={width}>
          {children}
        </main>
      </div>
    </Tooltip.Provider>
  );
}
